#include "solver/mip_method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "mip/root.hpp"
#include "mip/tree.hpp"
#include "presolve/windows.hpp"
#include "solver/model_choice.hpp"
#include "solver/model_limits.hpp"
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

// The LP solver's set-up cannot be interrupted, and freeing a large model takes time too.
constexpr double closing_seconds_per_row = 3e-7;
constexpr double closing_seconds_per_entry = 4e-8;
constexpr double least_share_before_closing = 0.5;

enum class Aim : std::uint8_t { bound, schedule, file };

/// The quotient by a positive divisor.
std::int64_t rounded_down(std::int64_t value, std::int64_t divisor) {
    return value / divisor - (value % divisor < 0 ? 1 : 0);
}

class MipWorker final : public search::Worker {
public:
    MipWorker(const Setting& setting, Aim aim, ModelWriter write)
        : setting_(setting),
          board_(setting.board),
          choice_(choose_model(setting.problem, setting.options)),
          aim_(aim),
          write_(std::move(write)),
          instance_(board_.instance()),
          interrupt_(std::numeric_limits<double>::infinity(), search::endless_steps,
                     setting.options.interrupt) {
        if (const std::optional<Time> horizon = setting.options.horizon)
            instance_.horizon = static_cast<Tick>(*horizon / instance_.tick);
    }

    /// One turn does it all.
    void run(search::Effort& effort) override {
        limit_ = first_limit(effort);
        if (aim_ == Aim::file) require_no_interrupt();
        if (interrupt_.raised()) return;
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
        require_room(choice_.kind, size, aim_ == Aim::file);
        require_exact_costs(scope);
        const search::StopSignal stop = effort.stop().part(share_for_work(size));
        search::Effort own(stop);
        work_on_model(scope, own);
        effort.spend(own.spent());
    }

    [[nodiscard]] double appetite() const override { return 0; }

private:
    void require_no_interrupt() const {
        if (interrupt_.raised())
            throw OutputError("interrupted before the model was complete, so no file is written");
    }

    [[nodiscard]] double share_for_work(mip::ModelSize size) const {
        if (aim_ == Aim::file) return share_before_writing;
        if (setting_.options.work_limit) return 1;
        const double closing = closing_seconds_per_row * size.rows +
                               closing_seconds_per_entry * (size.entries + size.image_entries);
        const double left = std::max(board_.stop().seconds_left(), closing);
        return left > 0 ? std::max(least_share_before_closing, 1 - closing / left) : 1;
    }

    void work_on_model(const mip::Scope& scope, search::Effort& effort) {
        search::Effort without_limits(interrupt_);
        const std::unique_ptr<mip::Formulation> formulation =
            choice_.kind.build(scope, aim_ == Aim::file ? without_limits : effort);
        if (!formulation && aim_ == Aim::file) require_no_interrupt();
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
            if (!found.objective && interrupt_.raised()) break;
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
            raise_bound(objective_at(root.proven_cost(), formulation));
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
            .on_bound = [&](std::int64_t cost) { raise_bound(objective_at(cost, formulation)); }};
        const bool breaks_ties = instance_.minimises_delay();
        if (breaks_ties) goal.cost_step = 1;
        if (const auto best = board_.standing().best) {
            goal.cost_to_beat =
                tick * (best->score.objective * divisor + (breaks_ties ? best->score.makespan : 0));
        }
        if (!search_tree(formulation, root, goal, effort)) return;
        raise_bound(end_of_time);
        if (const auto best = board_.standing().best)
            board_.raise_makespan_bound(best->score.makespan);
    }

    /// The least objective of a solution whose sum of costs is at least `cost`.
    [[nodiscard]] Tick objective_at(std::int64_t cost, const mip::Formulation& formulation) const {
        const auto divisor = static_cast<std::int64_t>(formulation.model().divisor);
        const Time periods = rounded_down(cost, divisor);
        return presolve::clamped(-rounded_down(-periods, instance_.tick));
    }

    /// For a bound on the model, which leaves out only what is past the limit or has been beaten.
    void raise_bound(Tick bound) {
        const auto best = board_.standing().best;
        board_.raise_bound(
            std::min({bound, limit_ + 1, best ? best->score.objective : end_of_time}));
    }

    void write(const mip::Formulation& formulation, const mip::Root& root) const {
        const lp::Model& model = formulation.model();
        std::vector<lp::Row> cuts = root.cuts();
        for (int number = 0; lp::Row & cut : cuts) {
            std::ranges::replace(cut.name, '-', '_');
            cut.name = fmt::format("cut{}_{}", ++number, cut.name);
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
        write_({model, cuts, comments, [this] { require_no_interrupt(); }});
    }

    Setting setting_;
    search::Board& board_;
    ModelChoice choice_;
    Aim aim_;
    ModelWriter write_;
    /// The board's, with the caller's horizon.
    presolve::Instance instance_;
    /// Raised by the caller's interrupt alone.
    search::StopSignal interrupt_;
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
