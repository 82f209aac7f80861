// A model as a file for any solver.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "lp/model.hpp"

namespace tightspan::lp {

struct Document {
    const Model& model;
    /// These follow the model's rows.
    std::span<const Row> cuts{};
    /// For the top of the file. Only printable ASCII of them is kept.
    std::span<const std::string> comments{};
    /// Called after every few megabytes. It may throw, to end the writing.
    std::function<void()> checkpoint = [] {};
};

std::string to_mps(const Document& document);
std::string to_lp(const Document& document);

}  // namespace tightspan::lp
