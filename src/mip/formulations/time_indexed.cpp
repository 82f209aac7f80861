#include "mip/formulations/time_indexed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "mip/cuts/separators.hpp"
#include "mip/strengthening.hpp"

namespace tightspan::mip {
namespace {

constexpr int steps_per_variable = 400;
constexpr int steps_per_entry = 10;

struct Entry {
    CutFamily family;
    GridSeparator separate;
};

constexpr std::array families{
    Entry{{"strengthen", "raises the demands in the capacity rows, before any cut"}, nullptr},
    Entry{{.name = "precedence",
           .summary = "lifted precedence cuts",
           .is_for_tree = true,
           .has_opening = true},
          lifted_precedence_cuts},
    Entry{{"cover", "lifted covers of a resource in a period"}, lifted_cover_cuts},
    Entry{{"clique", "starts that exclude each other"}, clique_cuts},
    Entry{{"odd-hole", "odd cycles of such starts, with wheel centres"}, odd_hole_cuts},
    Entry{{"subsets", "weights that no set of modes running together exceeds"}, subset_cuts},
    Entry{{"chvatal-gomory", "rounded sums of rows, with an exact right-hand side", true, true},
          strengthened_chvatal_gomory_cuts},
    Entry{{"plain-precedence", "precedence cuts without lifting", false, false, true},
          plain_precedence_cuts},
    Entry{{"plain-cover", "covers without lifting", false}, plain_cover_cuts},
    Entry{{"plain-chvatal-gomory", "rounded sums of rows, as they come", false, true},
          plain_chvatal_gomory_cuts},
};

/// The first and last time at which a job can reach a point.
std::pair<std::int64_t, std::int64_t> range_of(const Grid& grid, int job, Point point) {
    std::pair<std::int64_t, std::int64_t> range{INT32_MAX, 0};
    for (const Option& option : grid.options(job)) {
        range.first = std::min<std::int64_t>(range.first, option.first + option.offset(point));
        range.second = std::max<std::int64_t>(range.second, option.last + option.offset(point));
    }
    return range;
}

/// The times t at which "the second has reached its point by t + lag, so the first has by t" says
/// anything.
std::pair<std::int64_t, std::int64_t> telling_times(const Grid& grid, const presolve::Arc& arc) {
    const auto [first, last] = range_of(grid, arc.to, arc.to_point);
    return {first - arc.lag,
            std::min(last - arc.lag, range_of(grid, arc.from, arc.from_point).second - 1)};
}

double x_count(const Grid& grid, int job) {
    double count = 0;
    for (const Option& option : grid.options(job)) count += option.last - option.first + 1;
    return count;
}

class TimeIndexed final : public Formulation {
public:
    TimeIndexed(const Scope& scope, Links links, search::Effort& effort)
        : grid_(scope),
          instance_(scope.instance),
          breaks_ties_(scope.breaks_ties && instance_.minimises_delay()),
          effort_(&effort) {
        model_.variables.reserve(grid_.z_end() + 1);
        add_variables();
        if (effort.must_stop()) return;
        add_objective();
        start_each_job_once();
        keep_budgets();
        keep_capacities();
        for (int id = 0; id < std::ssize(grid_.arcs()) && !effort.must_stop(); ++id) {
            links == Links::aggregated ? add_aggregated_link(id) : add_disaggregated_link(id);
        }
        define_running();
    }

    [[nodiscard]] const lp::Model& model() const override { return model_; }

    // Each z gives way to the x that it is the sum of.
    [[nodiscard]] lp::Substitution substitution() const override {
        lp::Substitution starts{.images =
                                    std::vector<std::vector<lp::Entry>>(model_.variables.size())};
        starts.variables.resize(grid_.x_count());
        for (const Option& option : grid_.options()) {
            for (Tick time = option.first; time <= option.last; ++time) {
                starts.images[option.x(time)] = {{option.x(time), 1}};
                for (Tick busy = time; busy < time + option.duration() && option.has_z(busy);
                     ++busy) {
                    starts.images[option.z(busy)].push_back({option.x(time), 1});
                }
            }
        }
        if (breaks_ties_) {
            starts.images.back() = {{static_cast<int>(grid_.x_count()), 1}};
            starts.variables.push_back({.upper = model_.variables.back().upper});
        }
        return starts;
    }

    [[nodiscard]] std::vector<std::string> legend() const override {
        return {
            "x_aA_mM_tT is 1 if activity A starts in mode M at time T.",
            "z_aA_mM_tT is 1 if it is running in period T.",
            "x_endP_tT is 1 if project P ends at time T, unless an activity stands for that end."};
    }

    [[nodiscard]] std::vector<double> values(const Solution& solution) const override {
        Solution whole = solution;
        const Tick makespan = score_of(instance_, solution).makespan;
        const std::vector<Tick> ends =
            instance_.minimises_delay() ? project_ends(instance_, solution) : std::vector{makespan};
        whole.start.resize(grid_.job_count());
        whole.mode.resize(grid_.job_count());
        for (std::size_t p = 0; p < ends.size(); ++p) {
            if (grid_.ends()[p] >= instance_.size()) whole.start[grid_.ends()[p]] = ends[p];
        }
        std::vector<double> values(model_.variables.size());
        for (const Option& option : grid_.options()) {
            if (whole.mode[option.job] != option.position) continue;
            const Tick start = whole.start[option.job];
            values[option.x(start)] = 1;
            for (Tick time = start; time < start + option.duration() && option.has_z(time); ++time)
                values[option.z(time)] = 1;
        }
        if (breaks_ties_) values.back() = periods(makespan);
        return values;
    }

    [[nodiscard]] Solution solution(std::span<const double> values) const override {
        Solution solution{std::vector<Tick>(instance_.size()), std::vector<int>(instance_.size())};
        for (const Start start : grid_.support(values)) {
            if (start.option->job >= instance_.size() || values[start.x()] < 0.5) continue;
            solution.start[start.option->job] = start.time;
            solution.mode[start.option->job] = start.option->position;
        }
        return solution;
    }

    Separator prepare(std::string_view family, int& changed, search::Effort& effort) override {
        if (!conflicts_) conflicts_.emplace(grid_, effort);
        const GridSeparator separate = std::ranges::find(families, family, [](const Entry& entry) {
                                           return entry.family.name;
                                       })->separate;
        if (separate != nullptr) {
            return [this, separate](std::span<const double> values, search::Effort& own) {
                return separate(*conflicts_, values, own);
            };
        }
        for (StrongerRow& stronger : strengthened_rows(*conflicts_, effort)) {
            lp::Row& original = model_.rows[capacity_rows_.at({stronger.resource, stronger.time})];
            stronger.row.name = original.name;
            ++changed;
            if (stronger.project == presolve::no_project) {
                original = std::move(stronger.row);
                continue;
            }
            stronger.row.name += fmt::format("_p{}", stronger.project + 1);
            model_.rows.push_back(std::move(stronger.row));
        }
        return {};
    }

private:
    [[nodiscard]] double periods(std::int64_t ticks) const {
        return static_cast<double>(ticks * instance_.tick);
    }

    [[nodiscard]] std::string name_of(int job) const {
        if (job < instance_.size()) return fmt::format("a{}", job + 1);
        return fmt::format("end{}",
                           std::ranges::find(grid_.ends(), job) - grid_.ends().begin() + 1);
    }

    [[nodiscard]] std::string name_of(const Option& option, Tick time) const {
        const std::string mode =
            option.job < instance_.size() ? fmt::format("_m{}", option.mode->original + 1) : "";
        return fmt::format("{}{}_t{}", name_of(option.job), mode, time * instance_.tick);
    }

    void add(lp::Row row) {
        effort_->spend(steps_per_entry * std::ssize(row.entries) + steps_per_variable);
        model_.rows.push_back(std::move(row));
    }

    /// Appends `factor` times the time at which the job reaches the point.
    void add_time(lp::Row& row, int job, Point point, double factor) const {
        for (const Option& option : grid_.options(job)) {
            for (Tick time = option.first; time <= option.last; ++time) {
                if (const Tick at = time + option.offset(point); at > 0)
                    row.entries.push_back({option.x(time), factor * at});
            }
        }
    }

    void add_variables() {
        for (const char letter : {'x', 'z'}) {
            for (const Option& option : grid_.options()) {
                const Tick end = letter == 'x' ? option.last + 1 : option.z_end();
                for (Tick time = option.first; time < end && !effort_->must_stop(); ++time) {
                    effort_->spend(steps_per_variable);
                    model_.variables.push_back(
                        {fmt::format("{}_{}", letter, name_of(option, time))});
                }
            }
        }
    }

    /// (7) and (13). The makespan weighs one over the horizon plus one.
    void add_objective() {
        if (breaks_ties_) model_.divisor = periods(grid_.horizon()) + 1;
        for (std::size_t p = 0; p < grid_.ends().size(); ++p) {
            const Tick due = instance_.minimises_delay() ? instance_.projects[p].due : 0;
            for (const Option& option : grid_.options(grid_.ends()[p])) {
                for (Tick time = option.first; time <= option.last; ++time) {
                    model_.variables[option.x(time)].cost = periods(time - due) * model_.divisor;
                }
            }
        }
        if (!breaks_ties_) return;
        const int makespan = static_cast<int>(model_.variables.size());
        model_.variables.push_back({"makespan", 1, 0, periods(grid_.horizon())});
        for (const int task : grid_.last_tasks()) {
            lp::Row row{
                .lower = 0, .entries = {{makespan, 1}}, .name = "makespan_" + name_of(task)};
            add_time(row, task, Point::end, -periods(1));
            add(std::move(row));
        }
    }

    /// (8)
    void start_each_job_once() {
        for (int job = 0; job < grid_.job_count(); ++job) {
            lp::Row row{1, 1, {}, "once_" + name_of(job)};
            grid_.add_reached(row, job, Point::start, grid_.horizon(), 1);
            add(std::move(row));
        }
    }

    /// (9)
    void keep_budgets() {
        std::vector<lp::Row> rows;
        rows.reserve(instance_.budgets.size());
        for (const Units budget : instance_.budgets)
            rows.push_back(
                {.upper = 1.0 * budget, .name = fmt::format("budget{}", rows.size() + 1)});
        for (const Option& option : grid_.options()) {
            for (const auto [budget, amount] : option.mode->costs) {
                for (Tick time = option.first; time <= option.last; ++time)
                    rows[budget].entries.push_back({option.x(time), 1.0 * amount});
            }
        }
        for (lp::Row& row : rows) {
            if (!row.entries.empty()) add(std::move(row));
        }
    }

    /// (10)
    void keep_capacities() {
        for (const Option& option : grid_.options()) {
            for (const auto [resource, amount] : option.mode->demands) {
                for (Tick time = option.first; time < option.z_end() && !effort_->must_stop();
                     ++time) {
                    const auto [place, is_new] =
                        capacity_rows_.try_emplace({resource, time}, model_.rows.size());
                    if (is_new) {
                        add({.upper = 1.0 * grid_.capacity(resource, time),
                             .name = fmt::format("capacity{}_t{}", resource + 1,
                                                 time * instance_.tick)});
                    }
                    effort_->spend(steps_per_variable);
                    model_.rows[place->second].entries.push_back({option.z(time), 1.0 * amount});
                }
            }
        }
    }

    [[nodiscard]] std::string link_name(int id) const {
        return fmt::format("link{}_{}_{}", id + 1, name_of(grid_.arcs()[id].from),
                           name_of(grid_.arcs()[id].to));
    }

    /// (11)
    void add_aggregated_link(int id) {
        const presolve::Arc& arc = grid_.arcs()[id];
        lp::Row row{.upper = -1.0 * arc.lag, .name = link_name(id)};
        add_time(row, arc.from, arc.from_point, 1);
        add_time(row, arc.to, arc.to_point, -1);
        lp::merge(row.entries);
        add(std::move(row));
    }

    void add_disaggregated_link(int id) {
        const presolve::Arc& arc = grid_.arcs()[id];
        const auto [first, last] = telling_times(grid_, arc);
        for (std::int64_t time = first; time <= last && !effort_->must_stop(); ++time) {
            lp::Row row{
                .upper = 0,
                .name = fmt::format("{}_t{}", link_name(id), (time + arc.lag) * instance_.tick)};
            grid_.add_reached(row, arc.from, arc.from_point, time, -1);
            grid_.add_reached(row, arc.to, arc.to_point, time + arc.lag, 1);
            if (arc.from == arc.to) lp::merge(row.entries);
            add(std::move(row));
        }
    }

    /// (12)
    void define_running() {
        for (const Option& option : grid_.options()) {
            for (Tick time = option.first; time < option.z_end() && !effort_->must_stop(); ++time) {
                lp::Row row{0, 0, {{option.z(time), 1}}, "running_" + name_of(option, time)};
                for (Tick start = std::max(option.first, time - option.duration() + 1);
                     start <= std::min(time, option.last); ++start) {
                    row.entries.push_back({option.x(start), -1});
                }
                add(std::move(row));
            }
        }
    }

    Grid grid_;
    const Instance& instance_;
    bool breaks_ties_;
    /// Only while it is built.
    search::Effort* effort_;
    lp::Model model_;
    /// By resource and time.
    std::map<std::pair<int, Tick>, std::size_t> capacity_rows_;
    std::optional<Conflicts> conflicts_;
};

}  // namespace

std::vector<CutFamily> time_indexed_families() {
    std::vector<CutFamily> list(families.size());
    std::ranges::transform(families, list.begin(), &Entry::family);
    return list;
}

template <Links Kind>
ModelSize time_indexed_size(const Scope& scope) {
    const Grid grid(scope);
    const auto running = static_cast<double>(grid.z_end() - grid.x_count());
    ModelSize size{static_cast<double>(grid.z_end()), grid.job_count() + running};
    size.rows += 1.0 * grid.horizon() * static_cast<double>(scope.instance.renewables.size());
    for (const Option& option : grid.options()) {
        const presolve::TaskMode& mode = *option.mode;
        const double starts = option.last - option.first + 1;
        size.entries += starts * static_cast<double>(1 + mode.costs.size() +
                                                     (mode.demands.empty() ? 0 : mode.duration));
        size.entries +=
            (option.z_end() - option.first) * static_cast<double>(1 + mode.demands.size());
    }
    for (const presolve::Arc& arc : grid.arcs()) {
        const auto [first, last] = telling_times(grid, arc);
        const double rows = Kind == Links::aggregated
                                ? 1
                                : static_cast<double>(std::max<std::int64_t>(last - first + 1, 0));
        size.rows += rows;
        size.entries += rows * (x_count(grid, arc.from) + x_count(grid, arc.to));
    }
    return size;
}

template <Links Kind>
std::unique_ptr<Formulation> build_time_indexed(const Scope& scope, search::Effort& effort) {
    auto formulation = std::make_unique<TimeIndexed>(scope, Kind, effort);
    if (effort.must_stop()) return nullptr;
    return formulation;
}

template ModelSize time_indexed_size<Links::aggregated>(const Scope&);
template ModelSize time_indexed_size<Links::disaggregated>(const Scope&);
template std::unique_ptr<Formulation> build_time_indexed<Links::aggregated>(const Scope&,
                                                                            search::Effort&);
template std::unique_ptr<Formulation> build_time_indexed<Links::disaggregated>(const Scope&,
                                                                               search::Effort&);

}  // namespace tightspan::mip
