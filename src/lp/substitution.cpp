#include "lp/substitution.hpp"

namespace tightspan::lp {

Row Substitution::apply(const Row& row) const {
    Row image{row.lower, row.upper};
    for (const auto [old, factor] : row.entries) {
        for (const auto [index, value] : images[old])
            image.entries.push_back({index, factor * value});
    }
    merge(image.entries);
    image.entries.shrink_to_fit();
    return image;
}

Model Substitution::apply_to_objective(const Model& model) const {
    Model image{variables, {}, model.divisor};
    for (std::size_t old = 0; old < images.size(); ++old) {
        if (model.variables[old].cost == 0) continue;
        for (const auto [index, value] : images[old])
            image.variables[index].cost += model.variables[old].cost * value;
    }
    return image;
}

std::vector<double> Substitution::restore(std::span<const double> values) const {
    std::vector<double> restored(images.size());
    for (std::size_t old = 0; old < images.size(); ++old) {
        for (const auto [index, value] : images[old]) restored[old] += value * values[index];
    }
    return restored;
}

Substitution identity(const Model& model) {
    Substitution same;
    for (const Variable& variable : model.variables) {
        same.images.push_back({{static_cast<int>(same.variables.size()), 1}});
        same.variables.push_back(
            {.lower = variable.lower, .upper = variable.upper, .is_integer = variable.is_integer});
    }
    return same;
}

}  // namespace tightspan::lp
