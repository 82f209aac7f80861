#include "check/durations.hpp"

#include <algorithm>
#include <limits>

namespace tightspan::checker {
namespace {

constexpr Time unlimited_work = std::numeric_limits<Time>::max();

std::string calendars_text(const Problem& problem, std::span<const CalendarId> calendars) {
    std::string text = calendars.size() == 1 ? "calendar" : "calendars";
    for (const CalendarId id : calendars) {
        text += fmt::format("{} \"{}\"", id == calendars.front() ? "" : " and",
                            problem.calendars[position(id)].name);
    }
    return text;
}

}  // namespace

DurationChecker::Range DurationChecker::range_of(const Activity& activity,
                                                 const Placement& placement) const {
    const Mode& mode = *placement.mode;
    Time least = placement.team.empty() ? mode.duration : 0;
    for (const ResourceId member : placement.team) {
        const std::int64_t percent = problem_.resources[position(member)].duration_percent;
        least = std::max(least, (mode.duration * percent + 99) / 100);
    }
    const Time most = mode.max_duration.value_or(activity.spans.empty() ? 0 : unlimited_work);
    return {least, std::max(least, most)};
}

bool DurationChecker::has_orderly_pieces(const Activity& activity, const ScheduledActivity& entry) {
    const std::vector<Piece>& pieces = entry.pieces;
    const std::size_t before = violations_.size();
    const std::int64_t most = activity.splitting ? activity.splitting->most_pieces : 1;
    const auto is_empty = [](Piece piece) { return piece.end <= piece.start; };
    const auto overlap = [](Piece one, Piece next) { return next.start < one.end; };
    if (std::ssize(pieces) > most) {
        report(violations_, R"(Activity "{}" runs in {} pieces, but {}.)", entry.id, pieces.size(),
               most == 1 ? "it cannot be split" : fmt::format("it may have at most {}", most));
    } else if (const auto empty = std::ranges::find_if(pieces, is_empty); empty != pieces.end()) {
        report(violations_, R"(Activity "{}" has a piece from {} to {}, which holds no period.)",
               entry.id, empty->start, empty->end);
    } else if (const auto one = std::ranges::adjacent_find(pieces, overlap); one != pieces.end()) {
        report(violations_,
               R"(Activity "{}" has a piece that starts at {}, before the previous ends at {}.)",
               entry.id, std::next(one)->start, one->end);
    } else if (pieces.front().start != entry.start || pieces.back().end != entry.end) {
        report(violations_,
               R"(Activity "{}" runs from {} to {}, but its pieces run from {} to {}.)", entry.id,
               entry.start, entry.end, pieces.front().start, pieces.back().end);
    }
    return violations_.size() == before;
}

void DurationChecker::check_piece(const Activity& activity, const Placement& placement,
                                  Piece piece) {
    const bool is_split = !placement.pieces.empty();
    for (const CalendarId id : placement.calendars) {
        if (calendars_[id].between(piece.start, piece.start + 1) > 0 &&
            calendars_[id].between(piece.end - 1, piece.end) > 0)
            continue;
        report(violations_,
               R"(Activity "{}" {} from {} to {}, {} starts or ends in a break of "{}".)",
               activity.id, is_split ? "has a piece" : "runs", piece.start, piece.end,
               is_split ? "which" : "and", problem_.calendars[position(id)].name);
        return;
    }
    if (!is_split || !activity.splitting) return;
    const Time work = calendars_.work_in(placement.calendars, piece);
    if (work >= activity.splitting->least_length) return;
    report(violations_,
           R"(Activity "{}" has a piece from {} to {}, which works for {}, but the least length )"
           "of a piece is {}.",
           activity.id, piece.start, piece.end, work, activity.splitting->least_length);
}

void DurationChecker::report_work(const ScheduledActivity& entry, const Placement& placement,
                                  Range range) {
    std::string found;
    if (!placement.pieces.empty()) found = fmt::format(" in {} pieces", placement.pieces.size());
    if (!placement.calendars.empty() && entry.start < entry.end) {
        found += fmt::format(", which is {} working periods of {}", placement.work,
                             calendars_text(problem_, placement.calendars));
    } else if (!placement.pieces.empty()) {
        found += fmt::format(", which is {} periods of work", placement.work);
    }
    const std::string expected = range.most == range.least ? fmt::format("{}", range.least)
                                 : range.most == unlimited_work
                                     ? fmt::format("at least {}", range.least)
                                     : fmt::format("from {} to {}", range.least, range.most);
    report(violations_,
           R"(Activity "{}" runs from {} to {}{}, but its duration in mode {}{} is {}.)", entry.id,
           entry.start, entry.end, found, entry.mode,
           range.least == placement.mode->duration ? "" : " with this team", expected);
}

void DurationChecker::place(const Activity& activity, const ScheduledActivity& entry,
                            Placement& placement) {
    if (!entry.pieces.empty() && !has_orderly_pieces(activity, entry)) {
        placement.mode = nullptr;
        return;
    }
    placement.start = entry.start;
    placement.end = std::max(entry.start, entry.end);
    if (entry.pieces.size() > 1) placement.pieces = entry.pieces;
    placement.calendars = calendars_.followed_by(activity, placement);
    placement.for_each_piece(
        [&](Piece piece) { placement.work += calendars_.work_in(placement.calendars, piece); });
    const Range range = range_of(activity, placement);
    if (entry.start <= entry.end && range.least <= placement.work && placement.work <= range.most) {
        placement.for_each_piece([&](Piece piece) { check_piece(activity, placement, piece); });
        return;
    }
    report_work(entry, placement, range);
    // The other checks take the nearest end that the duration allows, where that is plain to see.
    if (placement.pieces.empty() && placement.calendars.empty())
        placement.end = entry.start + std::clamp(placement.work, range.least, range.most);
}

void DurationChecker::check_span(const Activity& activity, const Placement& own,
                                 std::span<const Placement> placements) {
    std::optional<Piece> hull;
    for (const ActivityId id : activity.spans) {
        const Placement& member = placements[position(id)];
        if (!member.runs) continue;
        if (member.mode == nullptr) return;
        const Piece so_far = hull.value_or(Piece{member.start, member.end});
        hull = {std::min(so_far.start, member.start), std::max(so_far.end, member.end)};
    }
    if (!hull || *hull == Piece{own.start, own.end}) return;
    report(violations_,
           R"(Activity "{}" runs from {} to {}, but the activities that it spans run from {} )"
           "to {}.",
           activity.id, own.start, own.end, hull->start, hull->end);
}

}  // namespace tightspan::checker
