#include "rules/decoder/placer.hpp"

#include <algorithm>

#include "core/loads.hpp"
#include "rules/calendars/closures.hpp"
#include "rules/elastic/pieces.hpp"

namespace tightspan::rules {
namespace {

constexpr int steps_per_try = 60;
constexpr int steps_per_tried_use = 30;

}  // namespace

Placer::Placer(const core::Instance& instance, const decoders::Network& network)
    : instance_(instance),
      profile_(instance.renewables, instance.horizon),
      has_closures_(std::ranges::any_of(instance.renewables, [](const core::Renewable& each) {
          return !each.closures.empty();
      })) {
    if (instance.workforce) picker_.emplace(*instance.workforce, profile_);
    if (instance.stores) ledger_.emplace(*instance.stores);
    if (instance.sequencing) timelines_.emplace(*instance.sequencing);
    if (instance.sequencing) turns_.emplace(instance, network);
}

void Placer::clear(const core::Solution& solution) {
    profile_.clear(0);
    if (ledger_) ledger_->clear();
    if (timelines_) timelines_->clear();
    if (turns_) turns_->clear(solution);
}

bool Placer::must_wait(int task, const core::TaskMode& mode) {
    return (ledger_ && !ledger_->ever_fits(instance_.stores->flows.at(task, mode))) ||
           (turns_ && turns_->must_wait(task));
}

const core::ElasticMode* Placer::elastic_mode(int task, const core::TaskMode& mode) const {
    return instance_.tasks[task].is_elastic ? &instance_.elasticity->modes.at(task, mode) : nullptr;
}

// On a machine, the pieces would need setups between each other's neighbours. The engine tries
// that.
bool Placer::may_split(int task) const {
    return instance_.tasks[task].is_elastic && instance_.elasticity->tasks[task].most_pieces > 1 &&
           (!timelines_ || instance_.sequencing->seats[task].empty());
}

bool Placer::find(const Request& request, core::Execution& place) {
    StoreLedger::Flows flows;
    if (ledger_) flows = instance_.stores->flows.at(request.task, request.mode);
    if (ledger_ && !ledger_->ever_fits(flows)) flows = {};
    for (core::Tick start = request.least_start; start <= instance_.horizon;) {
        core::Tick next = try_start(request, start, place);
        if (next == start && place.pieces.back().end > instance_.horizon) return false;
        if (next == start && ledger_) {
            steps_ += ledger_->size(flows);
            next = ledger_->next_fit(flows, start, place.pieces.back().end);
        }
        if (next == start) return true;
        start = next;
    }
    return false;
}

core::Tick Placer::try_start(const Request& request, core::Tick start, core::Execution& place) {
    const auto& [task, mode, least_start, least_end, least_length] = request;
    const core::ElasticMode* const elastic = elastic_mode(task, mode);
    calendars_.clear();
    if (elastic != nullptr) {
        calendars_ = elastic->calendars;
    } else if (instance_.tasks[task].calendar != nullptr) {
        calendars_.push_back(instance_.tasks[task].calendar);
    }
    const bool must_stretch =
        elastic != nullptr && elastic->most > 0 && (least_end > start || least_length > 0);
    const core::Tick least_work = std::max(mode.duration, must_stretch ? 1 : 0);
    const std::vector<core::Use>& demands = demands_while_held(instance_, task, mode);
    steps_ += steps_per_try + steps_per_tried_use * std::ssize(demands);
    if (least_work > 0) {
        const core::Tick first_piece =
            may_split(task) ? std::min(least_work, instance_.elasticity->tasks[task].least_piece)
                            : least_work;
        const core::Tick fit = core::clamped(
            model::next_work(calendars_, profile_.earliest_fit(demands, first_piece, start)));
        if (fit > start) return fit;
    }
    if (const core::Tick fit = try_team(request, start, least_work, place); fit > start) return fit;
    if (least_work == 0) {
        place.pieces.assign(1, {start, start, 0});
        return std::max(start, least_end);
    }
    list_uses(task, mode, place.team);
    if (elastic == nullptr) return try_whole(request, start, least_work, place);
    add_team_calendars(instance_, task, place.team, calendars_);
    const core::Tick work = std::max(least_work, least_work_of(instance_, task, mode, place.team));
    if (may_split(task)) {
        const core::Tick fit = try_pieces(request, start, work, place);
        if (fit > start || place.pieces.back().end >= least_end) return fit;
    }
    return try_whole(request, start, work, place);
}

core::Tick Placer::try_team(const Request& request, core::Tick start, core::Tick least_work,
                            core::Execution& place) {
    place.team.clear();
    if (!picker_) return start;
    const int task = request.task;
    const core::Staffing& staffing = instance_.workforce->staffing.at(task, request.mode);
    if (staffing.places == 0) return start;
    const core::ElasticMode* const elastic = elastic_mode(task, request.mode);
    const core::ElasticTask* const limits =
        elastic == nullptr ? nullptr : &instance_.elasticity->tasks[task];
    uses_.clear();
    // A member must stay free for as long as the task stretches, or for its first piece.
    return picker_->pick(
        {staffing, least_work == 0 ? uses_ : demands_while_held(instance_, task, request.mode),
         calendars_, limits != nullptr && limits->spanned.empty(),
         elastic == nullptr ? request.mode.duration : elastic->stated,
         std::max(least_work,
                  std::min(request.least_length, elastic == nullptr ? 0 : elastic->most)),
         limits != nullptr && may_split(task) ? limits->least_piece : core::end_of_time},
        start, place.team);
}

core::Tick Placer::try_whole(const Request& request, core::Tick start, core::Tick work,
                             core::Execution& place) {
    const core::ElasticMode* const elastic = elastic_mode(request.task, request.mode);
    const core::Tick most = elastic == nullptr ? work : std::max(work, elastic->most);
    work = std::clamp(request.least_length, work, most);
    core::Tick end = core::clamped(model::end_after(calendars_, start, work));
    if (end < request.least_end) {
        end = core::clamped(model::next_work(calendars_, request.least_end - 1) + 1);
        const core::Tick latest = core::clamped(model::start_before(calendars_, end, most));
        if (latest > start) return latest;
        work = core::clamped(model::work_between(calendars_, start, end));
    }
    place.pieces.assign(1, {start, end, work});
    const core::Tick fit = try_resources(start, end);
    if (fit > start || !timelines_ || !turns_) return fit;
    return timelines_->next_fit(request.task, uses_, start, end, turns_->is_ordered(request.task));
}

core::Tick Placer::try_pieces(const Request& request, core::Tick start, core::Tick work,
                              core::Execution& place) {
    const core::ElasticTask& limits = instance_.elasticity->tasks[request.task];
    const auto end_after = [&](core::Tick from, core::Tick periods) {
        return core::clamped(model::end_after(calendars_, from, periods));
    };
    place.pieces.clear();
    for (core::Tick from = start; from <= instance_.horizon;) {
        steps_ += steps_per_try + steps_per_tried_use * std::ssize(uses_);
        const bool is_last =
            std::ssize(place.pieces) + 1 == limits.most_pieces || work / 2 < limits.least_piece;
        const core::Tick fit =
            try_resources(from, end_after(from, is_last ? work : limits.least_piece));
        if (fit > from) {
            if (place.pieces.empty()) return fit;
            from = core::clamped(model::next_work(calendars_, fit));
            continue;
        }
        const core::Tick end = end_after(from, work);
        core::Tick stop = profile_.first_shortage(uses_, from, end);
        if (const Break* const closed = first_closure_met(instance_, uses_, calendars_, from, stop))
            stop = core::clamped(closed->from);
        if (stop == end) {
            place.pieces.push_back({from, end, work});
            return start;
        }
        const core::Tick done = std::min(core::clamped(model::work_between(calendars_, from, stop)),
                                         work - limits.least_piece);
        place.pieces.push_back({from, end_after(from, done), done});
        work -= done;
        from = core::clamped(model::next_work(calendars_, place.pieces.back().end + 1));
    }
    return core::end_of_time;
}

core::Tick Placer::try_resources(core::Tick start, core::Tick end) const {
    const core::Tick fit = profile_.past_shortage(uses_, start, end);
    return fit > start || !has_closures_ ? fit
                                         : past_closures(instance_, uses_, calendars_, start, end);
}

void Placer::list_uses(int task, const core::TaskMode& mode, const std::vector<core::Use>& team) {
    uses_ = demands_while_held(instance_, task, mode);
    for (const core::Use member : team) {
        const auto place =
            std::ranges::lower_bound(uses_, member.resource, {}, &core::Use::resource);
        if (place != uses_.end() && place->resource == member.resource) {
            place->amount += member.amount;
        } else {
            uses_.insert(place, member);
        }
    }
    steps_ += steps_per_tried_use * std::ssize(uses_);
}

void Placer::take(int task, const core::TaskMode& mode, const core::Execution& place) {
    list_uses(task, mode, place.team);
    for (const core::Stint& piece : place.pieces) {
        if (piece.start < piece.end) profile_.add(uses_, piece.start, piece.end, -1);
    }
    const core::Tick start = place.pieces.front().start;
    const core::Tick end = place.pieces.back().end;
    if (ledger_) ledger_->add(instance_.stores->flows.at(task, mode), start, end);
    if (start == end) uses_.clear();
    if (timelines_) timelines_->add(task, uses_, start, end);
    if (turns_) turns_->add(task, uses_);
}

}  // namespace tightspan::rules
