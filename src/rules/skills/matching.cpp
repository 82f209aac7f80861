#include "rules/skills/matching.hpp"

#include <algorithm>

namespace tightspan::rules {

void Matching::reset(const core::Staffing& staffing) {
    staffing_ = &staffing;
    missing_ = staffing.places;
    open_ = staffing.counts;
    if (shares_.size() < open_.size()) shares_.resize(open_.size());
    for (std::size_t need = 0; need < open_.size(); ++need) shares_[need].clear();
}

core::Units Matching::offer(int option, core::Units units) {
    core::Units taken = 0;
    for (const int need : staffing_->needs_met_by(option)) {
        const core::Units fitting = std::min(open_[need], units - taken);
        if (fitting <= 0) continue;
        add(need, option, fitting);
        open_[need] -= fitting;
        taken += fitting;
    }
    while (taken < std::min(units, missing_) && seat(option)) ++taken;
    missing_ -= taken;
    return taken;
}

void Matching::fill(const core::Staffing& staffing, const std::vector<core::Use>& team) {
    reset(staffing);
    for (int option = 0; option < staffing.option_count(); ++option)
        offer(option, amount_of(team, staffing.options[option]));
}

bool Matching::seat(int option) {
    moves_.clear();
    is_reached_.assign(open_.size(), false);
    const auto reach_from = [&](int mover, int from) {
        for (const int need : staffing_->needs_met_by(mover)) {
            if (!is_reached_[need]) moves_.push_back({need, mover, from});
            is_reached_[need] = true;
        }
    };
    reach_from(option, -1);
    for (int next = 0; next < std::ssize(moves_); ++next) {
        const int need = moves_[next].need;
        if (open_[need] > 0) {
            --open_[need];
            for (int k = next; k >= 0; k = moves_[k].from) {
                add(moves_[k].need, moves_[k].option, 1);
                if (moves_[k].from >= 0) add(moves_[moves_[k].from].need, moves_[k].option, -1);
            }
            return true;
        }
        for (const Share share : shares_[need]) {
            if (share.units > 0) reach_from(share.option, next);
        }
    }
    return false;
}

void Matching::add(int need, int option, core::Units units) {
    const auto share = std::ranges::find(shares_[need], option, &Share::option);
    if (share == shares_[need].end()) {
        shares_[need].push_back({option, units});
    } else {
        share->units += units;
    }
}

}  // namespace tightspan::rules
