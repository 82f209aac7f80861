#include "solver/mip_method.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "mip/root.hpp"
#include "mip/tree.hpp"
#include "presolve/windows.hpp"
#include "solver/model_choice.hpp"
#include "tightspan/error.hpp"

namespace tightspan::solver {
namespace {

using presolve::end_of_time;
using presolve::Tick;

/// The heuristic's part of the run. A better horizon gives a smaller and stronger model.
constexpr double share_for_heuristic = 0.1;
constexpr std::int64_t least_heuristic_work = 2000;
constexpr std::int64_t heuristic_work_per_squared_task = 100;
constexpr std::int64_t most_heuristic_work = 2'000'000;
/// The cutting loop's part, before a tree search and before a file is written.
constexpr double share_before_tree = 0.3;
constexpr double share_before_writing = 0.85;

// What the model, its image and the LP solver take together.
constexpr double bytes_per_variable = 600;
constexpr double bytes_per_row = 600;
constexpr double bytes_per_entry = 40;
// The LP solver's set-up cannot be interrupted, and freeing a large model takes time too.
constexpr double closing_seconds_per_row = 3e-7;
constexpr double closing_seconds_per_entry = 4e-8;
constexpr double least_share_before_closing = 0.5;
constexpr double most_entries = 1e9;
/// The tie-break multiplies two times, and the product must be exact in a double.
constexpr Time longest_horizon_with_ties = 90'000'000;

enum class Aim : std::uint8_t { bound, schedule, file };

void require_room(const mip::FormulationKind& kind, const mip::Scope& scope, mip::ModelSize size) {
    constexpr std::string_view advice =
        "the methods auto of solve and best of bound work at any size";
    const auto [variables, rows, entries] = size;
    const double bytes =
        bytes_per_variable * variables + bytes_per_row * rows + bytes_per_entry * entries;
    const double memory =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
    if (bytes > memory / 2 || entries > most_entries) {
        throw InputError(
            fmt::format("the {} model would have {:.0f} variables, up to {:.0f} rows and {:.0f} "
                        "coefficients, and take about {:.1f} GB of the {:.1f} GB here; {}",
                        kind.name, variables, rows, entries, bytes / 1e9, memory / 1e9, advice));
    }
    if (scope.breaks_ties && scope.instance.minimises_delay() &&
        scope.instance.horizon * scope.instance.tick > longest_horizon_with_ties) {
        throw InputError(
            fmt::format("under total delay, a MIP model takes a horizon of at most {}; {}",
                        longest_horizon_with_ties, advice));
    }
}

class MipWorker final : public search::Worker {
public:
    MipWorker(const Setting& setting, Aim aim, ModelWriter write)
        : setting_(setting),
          board_(setting.board),
          choice_(choose_model(setting.problem, setting.options)),
          aim_(aim),
          write_(std::move(write)),
          instance_(board_.instance()) {
        if (const std::optional<Time> horizon = setting.options.horizon)
            instance_.horizon = static_cast<Tick>(*horizon / instance_.tick);
    }

    /// One turn does it all.
    void run(search::Effort& effort) override {
        limit_ = first_limit(effort);
        const presolve::Windows windows =
            time_windows(instance_, presolve::Graph(instance_), {limit_});
        if (!leaves_room(instance_, windows) || windows.least.objective > limit_) {
            raise_bound(end_of_time);
            return;
        }
        if (aim_ == Aim::schedule && board_.standing().is_settled()) return;
        const mip::Scope scope{instance_, limit_, aim_ != Aim::bound, choice_.families,
                               setting_.seed};
        const mip::ModelSize size = choice_.kind.size(scope);
        require_room(choice_.kind, scope, size);
        const search::StopSignal stop = effort.stop().part(share_for_work(size));
        search::Effort own(stop);
        work_on_model(scope, own);
        effort.spend(own.spent());
    }

    [[nodiscard]] double appetite() const override { return 0; }

private:
    [[nodiscard]] double share_for_work(mip::ModelSize size) const {
        if (aim_ == Aim::file) return share_before_writing;
        if (setting_.options.work_limit) return 1;
        const double closing =
            closing_seconds_per_row * size.rows + closing_seconds_per_entry * size.entries;
        const double left = std::max(board_.stop().seconds_left(), closing);
        return left > 0 ? std::max(least_share_before_closing, 1 - closing / left) : 1;
    }

    void work_on_model(const mip::Scope& scope, search::Effort& effort) {
        const search::StopSignal never;
        search::Effort regardless(never);
        const std::unique_ptr<mip::Formulation> formulation =
            choice_.kind.build(scope, aim_ == Aim::file ? regardless : effort);
        if (!formulation) return;

        mip::Root root(*formulation, choice_.families, setting_.threads, effort);
        cut(*formulation, root, effort);
        if (aim_ == Aim::file) write(*formulation, root);
        if (aim_ == Aim::schedule && !effort.must_stop() && !board_.standing().is_settled())
            branch(*formulation, root, effort);
    }

    /// The objective that the model's schedules are to keep within.
    Tick first_limit(search::Effort& effort) {
        std::optional<Tick> best;
        if (const auto given = board_.standing().best) {
            best = given->score.objective;
        } else if (aim_ == Aim::schedule || !setting_.options.horizon) {
            best = run_heuristic(effort);
        }
        if (!best) return end_of_time;
        // A tree search needs only what is better, but an equal delay may have a better makespan.
        return *best - (aim_ == Aim::schedule && !instance_.minimises_delay() ? 1 : 0);
    }

    std::optional<Tick> run_heuristic(search::Effort& effort) {
        const std::int64_t size = instance_.size();
        const double most = std::min<double>(
            most_heuristic_work,
            share_for_heuristic *
                static_cast<double>(setting_.options.work_limit.value_or(INT64_MAX)));
        const std::int64_t work =
            std::min(least_heuristic_work + heuristic_work_per_squared_task * size * size,
                     static_cast<std::int64_t>(most));
        // Lists may fail on maximum lags, and then the engine has to find the first schedule.
        for (const char* const method : {"heuristic", "cp"}) {
            const Result found = solve(
                setting_.problem, {.method = method,
                                   .time_limit = share_for_heuristic * board_.stop().seconds_left(),
                                   .threads = 1,
                                   .seed = setting_.seed,
                                   .work_limit = work,
                                   .interrupt = setting_.options.interrupt});
            effort.spend(found.work * search::steps_per_work_unit);
            if (!found.objective) continue;
            if (aim_ == Aim::schedule)
                board_.offer(to_solution(setting_.problem, setting_.presolved, found.schedule));
            return static_cast<Tick>(*found.objective / instance_.tick);
        }
        return std::nullopt;
    }

    void cut(const mip::Formulation& formulation, mip::Root& root, search::Effort& effort) {
        using State = mip::Root::State;
        if (const auto& known = board_.known_optimum();
            known && known->score.objective <= limit_ &&
            known->score.makespan <= instance_.horizon) {
            root.verify_against(formulation.values(known->solution));
        }
        const search::StopSignal phase =
            effort.stop().part(aim_ == Aim::schedule ? share_before_tree : 1);
        State state = State::open;
        do {
            state = root.advance(effort);
            if (state == State::infeasible) raise_bound(end_of_time);
            if (state != State::open && state != State::closed) break;
            if (formulation.model().divisor == 1 && aim_ != Aim::schedule)
                board_.post_value(root.report().bounds.back() /
                                  static_cast<double>(instance_.tick));
            raise_bound(objective_at(static_cast<double>(root.proven_cost()), formulation));
        } while (state == State::open && !phase.raised() && effort.spent() < phase.steps_left());
        board_.post_report(root.report());
    }

    void branch(const mip::Formulation& formulation, const mip::Root& root,
                search::Effort& effort) {
        const double divisor = formulation.model().divisor;
        const auto tick = static_cast<double>(instance_.tick);
        mip::TreeGoal goal{
            .cost_step = tick,
            .on_solution = [&](mip::Solution solution) { board_.offer(std::move(solution)); },
            .on_bound = [&](double cost) { raise_bound(objective_at(cost, formulation)); }};
        if (divisor > 1) goal.cost_step = 1;
        if (const auto best = board_.standing().best) {
            goal.cost_to_beat =
                tick * (best->score.objective * divisor + (divisor > 1 ? best->score.makespan : 0));
        }
        if (!search_tree(formulation, root, goal, effort)) return;
        raise_bound(end_of_time);
        if (const auto best = board_.standing().best)
            board_.raise_makespan_bound(best->score.makespan);
    }

    /// The least objective of a solution whose sum of costs is at least `cost`.
    [[nodiscard]] Tick objective_at(double cost, const mip::Formulation& formulation) const {
        const double periods = std::floor(cost / formulation.model().divisor);
        return static_cast<Tick>(std::clamp<double>(
            std::ceil(periods / static_cast<double>(instance_.tick)), -end_of_time, end_of_time));
    }

    /// For a bound on the model, which leaves out only what is past the limit or has been beaten.
    void raise_bound(Tick bound) {
        const auto best = board_.standing().best;
        board_.raise_bound(
            std::min({bound, limit_ + 1, best ? best->score.objective : end_of_time}));
    }

    void write(const mip::Formulation& formulation, const mip::Root& root) const {
        lp::Model model = formulation.model();
        for (lp::Row cut : root.cuts()) {
            std::ranges::replace(cut.name, '-', '_');
            cut.name = fmt::format(
                "cut{}_{}", model.rows.size() - formulation.model().rows.size() + 1, cut.name);
            model.rows.push_back(std::move(cut));
        }
        std::vector<std::string> comments = formulation.legend();
        comments.insert(comments.begin(),
                        fmt::format("The {} model, by tightspan, of the problem {}",
                                    choice_.kind.name, setting_.problem.name));
        if (limit_ < end_of_time)
            comments.push_back(fmt::format("It holds the schedules whose objective is at most {}.",
                                           limit_ * instance_.tick));
        if (model.divisor > 1)
            comments.push_back(fmt::format(
                "The objective is the total delay plus the makespan over {}.", model.divisor));
        for (int number = 0; const Activity& activity : setting_.problem.activities) {
            comments.push_back(
                fmt::format("a{} is activity {} {}", ++number, activity.id, activity.name));
        }
        write_(model, comments);
    }

    Setting setting_;
    search::Board& board_;
    ModelChoice choice_;
    Aim aim_;
    ModelWriter write_;
    /// The board's, with the caller's horizon.
    presolve::Instance instance_;
    Tick limit_ = end_of_time;
};

std::vector<Member> one_worker(const Setting& setting, Aim aim, const ModelWriter& write = {}) {
    return {{[=] { return std::make_unique<MipWorker>(setting, aim, write); },
             [](const search::Standing&) { return 1.0; }}};
}

}  // namespace

std::vector<Member> root_relaxation(const Setting& setting) {
    return one_worker(setting, Aim::bound);
}

std::vector<Member> branch_and_cut(const Setting& setting) {
    return one_worker(setting, Aim::schedule);
}

std::vector<Member> model_for_export(const Setting& setting, const ModelWriter& write) {
    return one_worker(setting, Aim::file, write);
}

}  // namespace tightspan::solver
