// Proves a lower bound by a chosen method.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"
#include "tightspan/solve.hpp"

namespace tightspan {

/// The fields that `SolveOptions` has too mean the same here.
struct BoundOptions {
    /// One of `bound_methods()`.
    std::string method = "best";
    /// Names from the method's `cuts`, or "all" or "none" alone. Empty stands for all.
    std::vector<std::string> cuts{};
    /// Considers only the schedules whose makespan is at most this. If there is none, the bound on
    /// the makespan is the horizon plus one.
    std::optional<Time> horizon{};
    double time_limit = 10;
    int threads = 0;
    std::uint64_t seed = 0;
    std::optional<std::int64_t> work_limit{};
    std::optional<Schedule> start_from{};
    std::optional<Schedule> known_optimum{};
    std::function<void(const Progress&)> on_progress{};
    const std::atomic<bool>* interrupt = nullptr;
    bool presolve = true;
    /// For the method "lp", whose cuts are the formulation's.
    std::string formulation{};
};

struct BoundMethodInfo {
    std::string name;
    std::string summary;
    /// The families of cuts that it can use.
    std::vector<MethodInfo> cuts{};
};

/// The values that `BoundOptions::method` takes, the default first.
std::vector<BoundMethodInfo> bound_methods();

/// Returns when the method has no more to give, or at a limit; the bound is valid either way. The
/// status is `unknown` unless the problem is proven infeasible, or a schedule met on the way is
/// proven optimal. Only then is there a schedule. Throws as `solve` does.
Result bound(const Problem& problem, const BoundOptions& options = {});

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
ExportedModel export_model(const Problem& problem, const std::vector<ModelFormat>& formats,
                           const BoundOptions& options = {});

}  // namespace tightspan
