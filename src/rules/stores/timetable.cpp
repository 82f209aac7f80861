#include "rules/stores/timetable.hpp"

#include <algorithm>
#include <map>

#include "core/stores.hpp"
#include "propagators/timetable.hpp"

namespace tightspan::rules {
namespace {

/// Up to this horizon, a profile with a cell for each period is faster than a step function.
constexpr cp::Value longest_horizon_per_period = 400;

/// The least or the greatest level of a store.
struct StoreLimit {
    int store;
    bool is_upper;
};

/// One timetable for up to four limits. Its times are one later than the instance's, so that an
/// interval from the beginning is never empty. Its period 0 is not limited.
class StoreTimetable {
public:
    StoreTimetable(const cp::Context& context, std::span<const StoreLimit> limits,
                   cp::Value last_end)
        : context_(context),
          stores_(*context.instance.stores),
          limits_(limits),
          horizon_(last_end + 2) {
        for (const StoreLimit limit : limits)
            horizon_ = std::max(horizon_, stores_.levels[limit.store].steps.back().from + 2);
    }

    void add(int task) {
        const cp::TaskVariables& own = context_.variables[task];
        const cp::View beginning{};
        const cp::View start{own.start.var, own.start.offset + 1};
        const cp::View end{own.end.var, own.end.offset + 1};
        const cp::View for_ever{cp::always.var, horizon_};
        std::array<cp::TimetableTask, 6> parts{{{start, end, {}},
                                                {start, for_ever, {}},
                                                {beginning, end, {}},
                                                {end, for_ever, {}},
                                                {beginning, start, {}},
                                                {beginning, for_ever, {}}}};
        for (int lane = 0; lane < std::ssize(limits_); ++lane) {
            const bool is_upper = limits_[lane].is_upper;
            // An ordinary demand must vanish if the task takes no time.
            const auto returned = [&](const core::TaskMode& mode) {
                const core::StoreFlow flow = flow_of(task, mode, lane);
                return is_upper || mode.duration == 0 ? 0 : std::min(flow.takes, flow.adds);
            };
            const auto lost = [&](const core::TaskMode& mode) {
                const core::StoreFlow flow = flow_of(task, mode, lane);
                return (is_upper ? flow.adds : flow.takes) - returned(mode);
            };
            const auto gained = [&](const core::TaskMode& mode) {
                const core::StoreFlow flow = flow_of(task, mode, lane);
                return (is_upper ? flow.takes : flow.adds) - returned(mode);
            };
            core::Units most_gained = 0;
            for (const core::TaskMode& mode : context_.instance.tasks[task].modes)
                most_gained = std::max(most_gained, gained(mode));
            credit_[lane] += most_gained;
            cp::Variables& variables = context_.variables;
            parts[0].demands[lane] = variables.ladder(task, returned);
            parts[is_upper ? 3 : 1].demands[lane] = variables.ladder(task, lost);
            parts[is_upper ? 4 : 2].demands[lane] = variables.ladder(task, gained);
            parts[5].demands[lane] = variables.ladder(
                task, [&](const core::TaskMode& mode) { return most_gained - gained(mode); },
                most_gained);
        }
        for (cp::TimetableTask& part : parts) {
            if (std::ranges::any_of(part.demands, [](const cp::Ladder& ladder) {
                    return ladder.base > 0 || !ladder.rungs.empty();
                }))
                tasks_.push_back(std::move(part));
        }
    }

    void post() && {
        std::map<cp::Value, std::vector<std::pair<int, cp::Value>>> changes;
        for (int lane = 0; lane < std::ssize(limits_); ++lane) {
            const core::StoreLevels& levels = stores_.levels[limits_[lane].store];
            for (const auto [from, level] : levels.steps) {
                const cp::Value spare =
                    limits_[lane].is_upper ? levels.room.value_or(0) - level : level;
                if (spare + credit_[lane] < 0) context_.engine.add_clause({});
                changes[from + 1].emplace_back(lane, spare + credit_[lane]);
            }
        }
        if (tasks_.empty() || context_.engine.refuted()) return;
        std::vector<cp::CapacityLevel> capacity{
            {0, cp::Lanes{} + static_cast<cp::Value>(max_amount)}};
        for (const auto& [from, lanes] : changes) {
            capacity.push_back({from, capacity.back().capacity});
            for (const auto& [lane, spare] : lanes) capacity.back().capacity[lane] = spare;
        }
        context_.engine.add_propagator(make_timetable(std::move(tasks_), capacity, horizon_,
                                                      horizon_ <= longest_horizon_per_period));
    }

private:
    [[nodiscard]] core::StoreFlow flow_of(int task, const core::TaskMode& mode, int lane) const {
        const std::vector<core::StoreFlow>& flows = stores_.flows.at(task, mode);
        const auto flow = std::ranges::find(flows, limits_[lane].store, &core::StoreFlow::store);
        return flow == flows.end() ? core::StoreFlow{} : *flow;
    }

    const cp::Context& context_;
    const core::Stores& stores_;
    std::span<const StoreLimit> limits_;
    cp::Value horizon_;
    /// For each limit, what the tasks can gain in all.
    std::array<cp::Value, cp::lane_count> credit_{};
    std::vector<cp::TimetableTask> tasks_;
};

}  // namespace

void post_stores(const cp::Context& context) {
    const core::Instance& instance = context.instance;
    const core::Stores& stores = *instance.stores;
    std::vector<std::vector<int>> users(stores.levels.size());
    cp::Value last_end = 0;
    for (int task = 0; task < instance.size(); ++task) {
        if (context.variables[task].runs == cp::never) continue;
        last_end = std::max(last_end, context.engine.trail().upper(context.variables[task].end));
        for (const core::TaskMode& mode : instance.tasks[task].modes) {
            for (const core::StoreFlow flow : stores.flows.at(task, mode))
                users[flow.store].push_back(task);
        }
    }
    std::vector<StoreLimit> limits;
    for (int store = 0; store < std::ssize(stores.levels); ++store) {
        limits.push_back({store, false});
        if (stores.levels[store].room) limits.push_back({store, true});
    }
    for (std::span rest(limits); !rest.empty() && !context.engine.refuted();) {
        const auto lanes = rest.first(std::min<std::size_t>(cp::lane_count, rest.size()));
        rest = rest.subspan(lanes.size());
        std::vector<int> tasks;
        for (const StoreLimit limit : lanes)
            tasks.insert(tasks.end(), users[limit.store].begin(), users[limit.store].end());
        std::ranges::sort(tasks);
        tasks.erase(std::unique(tasks.begin(), tasks.end()), tasks.end());
        StoreTimetable timetable(context, lanes, last_end);
        for (const int task : tasks) timetable.add(task);
        std::move(timetable).post();
    }
}

}  // namespace tightspan::rules
