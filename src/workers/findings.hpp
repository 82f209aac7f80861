// What workers find besides schedules and bounds. Each class keeps its data in a `core::Shared`,
// which makes it safe to use from any thread, and repeatable when the run is.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/drafts.hpp"
#include "core/random.hpp"
#include "core/trial.hpp"
#include "core/weighting.hpp"
#include "tightspan/result.hpp"

namespace tightspan::workers {

/// The weightings found so far. A weighting is a redundant resource (see `core/weighting.hpp`).
class Weightings {
public:
    using List = std::vector<std::shared_ptr<const core::Weighting>>;

    explicit Weightings(const core::Drafts& drafts)
        : all_(drafts), binding_(drafts), are_ready_(drafts) {}

    /// `binds` says that the weighting is tight enough for the engines to add it as a derived
    /// resource.
    void add(core::Weighting weighting, bool binds) {
        const auto append = [added = std::make_shared<const core::Weighting>(std::move(weighting))](
                                List& list) { list.push_back(added); };
        all_.change(append);
        if (binds) binding_.change(append);
    }

    /// All weightings, in the order in which they were added.
    [[nodiscard]] List all() const { return all_.get(); }
    /// The binding weightings after the first `seen`. Sets `seen` to the number of all binding
    /// ones. Those in a draft are left out, since their places in the list are not yet known.
    [[nodiscard]] List binding(std::size_t& seen) const {
        const List list = binding_.common();
        return {list.begin() + std::exchange(seen, list.size()), list.end()};
    }

    /// Says that the weighting search has come far enough for the destructive bounds to start.
    void declare_ready() { are_ready_.set(true); }
    [[nodiscard]] bool are_ready() const { return are_ready_.get(); }

private:
    core::Shared<List> all_;
    core::Shared<List> binding_;
    core::Shared<bool> are_ready_;
};

/// A lower bound on the end of each project, in any schedule.
class ProjectEnds {
public:
    ProjectEnds(const core::Drafts& drafts, std::vector<core::Tick> least)
        : least_(drafts, std::move(least)) {}

    void raise(int project, core::Tick end) {
        least_.change([=](std::vector<core::Tick>& least) {
            least[project] = std::max(least[project], end);
        });
    }
    [[nodiscard]] std::vector<core::Tick> all() const { return least_.get(); }

private:
    core::Shared<std::vector<core::Tick>> least_;
};

/// Time windows that hold in every schedule that is optimal at the earlier levels of the objective,
/// and within a limit at one level.
class NarrowedWindows {
public:
    explicit NarrowedWindows(const core::Drafts& drafts) : latest_(drafts) {}

    void set(int level, core::Trial windows) {
        latest_.set({level, std::make_shared<const core::Trial>(std::move(windows))});
    }
    /// Null if there are none for this level.
    [[nodiscard]] std::shared_ptr<const core::Trial> at(int level) const {
        const auto [latest_level, windows] = latest_.get();
        return level == latest_level ? windows : nullptr;
    }

private:
    core::Shared<std::pair<int, std::shared_ptr<const core::Trial>>> latest_;
};

/// The latest schedules of a relaxation. They break constraints, but their orders and modes are
/// good ones for a heuristic to start from.
class RelaxedSchedules {
public:
    explicit RelaxedSchedules(const core::Drafts& drafts) : latest_(drafts) {}

    void add(core::Solution solution) {
        latest_.change(
            [added = std::make_shared<const core::Solution>(std::move(solution))](List& latest) {
                if (latest.size() == most_kept) latest.erase(latest.begin());
                latest.push_back(added);
            });
    }
    /// Uses `random` only if there is any.
    [[nodiscard]] std::optional<core::Solution> draw(core::Random& random) const {
        const List latest = latest_.get();
        if (latest.empty()) return std::nullopt;
        return *latest[random.below(latest.size())];
    }

private:
    using List = std::vector<std::shared_ptr<const core::Solution>>;

    static constexpr std::size_t most_kept = 40;

    core::Shared<List> latest_;
};

/// The LP value and the report on cuts that go into the result, if the caller chose an LP method.
class LpFindings {
public:
    explicit LpFindings(const core::Drafts& drafts) : value_(drafts), report_(drafts) {}

    /// The LP's optimum, in periods.
    void set_value(double value) { value_.set(value); }
    void set_report(CuttingReport report) { report_.set(std::move(report)); }

    void add_to(Result& result) const {
        if (result.status != Status::infeasible) result.value = value_.get();
        result.cutting = report_.get();
    }

private:
    core::Shared<std::optional<double>> value_;
    core::Shared<std::optional<CuttingReport>> report_;
};

}  // namespace tightspan::workers
