#include "solver/bound_methods.hpp"

#include <array>

namespace tightspan::solver {
namespace {

std::vector<Member> best(const Setting& setting) {
    return methods().front().members(setting);
}

std::vector<Member> nobody(const Setting& /*setting*/) {
    return {};
}

constexpr std::array table{
    BoundMethod{"best", "every method and the engine, for the highest bound in the time", best},
    BoundMethod{"critical-path", "the longest path, with resources left out", nobody},
};

}  // namespace

std::span<const BoundMethod> bound_table() {
    return table;
}

}  // namespace tightspan::solver
