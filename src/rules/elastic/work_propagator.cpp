#include "rules/elastic/work_propagator.hpp"

#include <algorithm>

#include "model/joint_time.hpp"
#include "propagators/recording.hpp"

namespace tightspan::rules {
namespace {

/// While more calendars than this are undecided, they hardly ever work together, and looking for
/// the periods in which they do takes long.
constexpr std::size_t most_open_calendars = 2;

constexpr int steps_per_open_calendar = 10;
constexpr int steps_per_piece = 100;
constexpr int steps_per_calendar_of_piece = 150;

class WorkPropagator final : public cp::RecordingPropagator {
public:
    explicit WorkPropagator(std::vector<WorkingPiece> pieces) : pieces_(std::move(pieces)) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (int k = 0; k < std::ssize(pieces_); ++k) {
            const auto both_bounds = [&](cp::Var var) {
                all.push_back({var, k});
                all.push_back({cp::negated(var), k});
            };
            const auto& [start, end, work, exists] = pieces_[k].variables;
            for (const cp::Var var : {start.var, end.var, work.var}) both_bounds(var);
            all.push_back({exists.var, k});
            for (const auto& each : pieces_[k].calendars) both_bounds(each.applies.var);
            for (const auto& each : pieces_[k].closures) all.push_back({each.holds.var, k});
        }
        return all;
    }

    bool propagate(cp::Trail& trail, std::span<const int> changed) override {
        return std::ranges::all_of(changed, [&](int k) {
            const WorkingPiece& piece = pieces_[k];
            if (!trail.is_true(piece.variables.exists)) return true;
            sort_calendars(trail, piece);
            charge(steps_per_piece + steps_per_calendar_of_piece * std::ssize(sure_) +
                   steps_per_open_calendar * std::ssize(piece.calendars));
            if (!push_apart(trail, piece.variables)) return false;
            return possible_.size() - sure_.size() > most_open_calendars ||
                   (pull_together(trail, piece.variables) && avoid_closures(trail, piece));
        });
    }

private:
    void sort_calendars(const cp::Trail& trail, const WorkingPiece& piece) {
        sure_.clear();
        possible_.clear();
        why_sure_ = {piece.variables.exists};
        why_no_others_ = {piece.variables.exists};
        for (const auto [applies, time] : piece.calendars) {
            if (trail.is_false(applies)) {
                why_no_others_.push_back(~applies);
                continue;
            }
            possible_.push_back(time);
            if (!trail.is_true(applies)) continue;
            sure_.push_back(time);
            why_sure_.push_back(applies);
        }
    }

    bool push_apart(cp::Trail& trail, const cp::PieceVariables& piece) {
        using core::clamped;
        const auto& [start, end, work, exists] = piece;
        const cp::Value first = trail.lower(start);
        const cp::Value last = trail.upper(end);
        const cp::Value least = trail.lower(work);
        const cp::Lit from = start.at_least(first);
        const cp::Lit until = end.at_most(last);
        const cp::Lit enough = work.at_least(least);
        if (!deduce(trail, start.at_least(clamped(model::next_work(sure_, first))), {from},
                    why_sure_) ||
            !deduce(trail, end.at_most(clamped(model::previous_work_end(sure_, last))), {until},
                    why_sure_) ||
            !deduce(trail, end.at_least(clamped(model::end_after(sure_, first, least))),
                    {from, enough}, why_sure_) ||
            !deduce(trail, start.at_most(clamped(model::start_before(sure_, last, least))),
                    {until, enough}, why_sure_))
            return false;
        return model::end_after(sure_, first, trail.upper(work)) <= last ||
               deduce(trail, work.at_most(clamped(model::work_between(sure_, first, last))),
                      {from, until}, why_sure_);
    }

    bool pull_together(cp::Trail& trail, const cp::PieceVariables& piece) {
        using core::clamped;
        const auto& [start, end, work, exists] = piece;
        const cp::Value latest_start = trail.upper(start);
        const cp::Value earliest_end = trail.lower(end);
        const Time too_much = Time{trail.upper(work)} + 1;
        const cp::Lit begun = start.at_most(latest_start);
        const cp::Lit lasts = end.at_least(earliest_end);
        const cp::Lit limited = work.at_most(trail.upper(work));
        return deduce(trail,
                      work.at_least(
                          clamped(model::work_between(possible_, latest_start, earliest_end))),
                      {begun, lasts}, why_no_others_) &&
               deduce(trail,
                      end.at_most(clamped(model::end_after(possible_, latest_start, too_much) - 1)),
                      {begun, limited}, why_no_others_) &&
               deduce(trail,
                      start.at_least(
                          clamped(model::start_before(possible_, earliest_end, too_much) + 1)),
                      {lasts, limited}, why_no_others_);
    }

    // A piece that ends after a closed period in which it would work must start after all the
    // closed working periods that follow on that one.
    bool avoid_closures(cp::Trail& trail, const WorkingPiece& piece) {
        const auto& [start, end, work, exists] = piece.variables;
        for (const auto [holds, intervals] : piece.closures) {
            if (!trail.is_true(holds)) continue;
            for (auto closed =
                     std::ranges::upper_bound(*intervals, trail.lower(start), {}, &Break::to);
                 closed != intervals->end() && closed->from < trail.lower(end); ++closed) {
                const Time works =
                    model::next_work(possible_, std::max<Time>(closed->from, trail.lower(start)));
                if (works >= std::min<Time>(closed->to, trail.lower(end))) continue;
                const Time clear = std::min(closed->to, model::next_break(possible_, works));
                if (!deduce(trail, start.at_least(core::clamped(clear)),
                            {holds, end.at_least(core::clamped(works + 1))}, why_no_others_))
                    return false;
            }
        }
        return true;
    }

    std::vector<WorkingPiece> pieces_;
    std::vector<const model::WorkingTime*> sure_;
    std::vector<const model::WorkingTime*> possible_;
    std::vector<cp::Lit> why_sure_;
    std::vector<cp::Lit> why_no_others_;
};

}  // namespace

std::unique_ptr<cp::Propagator> make_work_propagator(std::vector<WorkingPiece> pieces) {
    return std::make_unique<WorkPropagator>(std::move(pieces));
}

}  // namespace tightspan::rules
