#include "rules/skills/picker.hpp"

#include <algorithm>

#include "model/access.hpp"

namespace tightspan::rules {
namespace {

constexpr int steps_per_offer = 30;
constexpr int steps_per_offer_on_calendar = 120;

}  // namespace

TeamPicker::TeamPicker(const core::Workforce& workforce, const decoders::StepProfile& profile)
    : workforce_(workforce),
      profile_(profile),
      ranks_by_end_(!workforce.prefers_cheap &&
                    std::ranges::any_of(workforce.classes, [](const core::WorkerClass& each) {
                        return each.calendar != nullptr;
                    })) {}

core::Tick TeamPicker::pick(const Job& job, core::Tick start, std::vector<core::Use>& team) {
    const core::Staffing& staffing = job.staffing;
    matching_.reset(staffing);
    team.clear();
    offers_.clear();
    if (ranks_by_end_) {
        for (int option = 0; option < staffing.option_count(); ++option)
            offers_.push_back(offer_of(job, option, start));
        std::ranges::sort(offers_, {},
                          [](const Offer& offer) { return std::pair(offer.end, offer.option); });
    }
    for (int k = 0; k < staffing.option_count() && !matching_.is_complete(); ++k) {
        if (!ranks_by_end_) offers_.push_back(offer_of(job, k, start));
        const Offer& offer = offers_[k];
        if (offer.free <= 0) continue;
        if (const core::Units taken = matching_.offer(offer.option, offer.free); taken > 0)
            team.push_back({staffing.options[offer.option], taken});
    }
    if (!matching_.is_complete()) return next_chance(staffing);
    std::ranges::sort(team, {}, &core::Use::resource);
    return start;
}

TeamPicker::Offer TeamPicker::offer_of(const Job& job, int option, core::Tick start) {
    const int resource = job.staffing.options[option];
    const core::WorkerClass& workers = workforce_.classes[resource];
    const Time work = std::min<Time>(
        std::max<Time>(model::paced(job.stated, workers.duration_percent), job.least_work),
        job.most_work);
    if (work == 0) return {option, start, workers.size, core::end_of_time};
    steps_ += steps_per_offer;
    core::Tick end = core::clamped(start + work);
    const bool has_own_calendar = job.follows_team && workers.calendar != nullptr;
    if (has_own_calendar || !job.calendars.empty()) {
        steps_ += steps_per_offer_on_calendar;
        calendars_.assign(job.calendars.begin(), job.calendars.end());
        if (has_own_calendar) calendars_.push_back(workers.calendar);
        const core::Tick first = core::clamped(model::next_work(calendars_, start));
        if (first > start) return {option, core::end_of_time, 0, first};
        end = core::clamped(model::end_after(calendars_, start, work));
    }
    const auto [free, until] = profile_.lowest(resource, start, end);
    return {option, end, std::min(free, workers.size) - amount_of(job.demands, resource),
            free < workers.size ? until : core::end_of_time};
}

// A need that lacks units even on its own must wait for one of its classes. If none does, the needs
// compete, and any class may help.
core::Tick TeamPicker::next_chance(const core::Staffing& staffing) {
    shortfalls_.clear();
    for (const core::Units count : staffing.counts)
        shortfalls_.emplace_back(count, core::end_of_time);
    core::Tick next = core::end_of_time;
    for (const Offer& offer : offers_) {
        next = std::min(next, offer.next);
        for (const int need : staffing.needs_met_by(offer.option)) {
            shortfalls_[need].first -= std::max(offer.free, 0);
            shortfalls_[need].second = std::min(shortfalls_[need].second, offer.next);
        }
    }
    for (const auto& [missing, relief] : shortfalls_) {
        if (missing > 0) next = std::max(next, relief);
    }
    return next;
}

}  // namespace tightspan::rules
