// Proves a lower bound by a chosen method.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"
#include "tightspan/solve.hpp"

namespace tightspan {

struct BoundMethodInfo {
    std::string name;
    std::string summary;
    /// The families of cuts that it can use.
    std::vector<MethodInfo> cuts{};
};

/// The values that `SolveOptions::method` takes in `bound`, the default first.
std::vector<BoundMethodInfo> bound_methods();

/// Returns when the method has no more to give, or at a limit; the bound is valid either way. The
/// status is `unknown` unless the problem is proven infeasible, or a schedule met on the way is
/// proven optimal. Only then is there a schedule. If no schedule ends within the options' horizon,
/// the bound on the makespan is that horizon plus one. Throws as `solve` does.
Result bound(const Problem& problem, const SolveOptions& options = {});

struct ExportedModel {
    /// The file's content in each format that was asked for. Empty if presolve has shown that there
    /// is no schedule.
    std::vector<std::string> texts{};
    /// As from `bound`, for this model.
    Result result{};
};

enum class ModelFormat : std::uint8_t { mps, lp };

/// A MIP model for any solver, with the cuts that the method "lp" finds within the limits; the
/// options' own method is not looked at. The model is built and written whatever the limits.
/// An interrupt before the model is built, or during a long writing, is an `OutputError`.
ExportedModel export_model(const Problem& problem, const std::vector<ModelFormat>& formats,
                           const SolveOptions& options = {});

}  // namespace tightspan
