// The data of the elastic tasks: those whose end does not follow from a start, a mode and one
// calendar. Such a task stretches, splits or spans others, has a team that sets its pace, follows
// several calendars, or must keep clear of a closed resource.
//
// `TaskMode::duration` is then the least work of the mode with any team. The demands of a task that
// does not surely hold them for that long from its start are *hidden*: they are kept here and not
// in the `TaskMode`. So the methods that know nothing of elastic tasks see a relaxation.
#pragma once

#include <vector>

#include "core/by_mode.hpp"

namespace tightspan::core {

struct ElasticMode {
    /// `Mode::duration`, before the team's pace is applied.
    Tick stated = 0;
    /// The task may stretch up to this much work.
    Tick most = 0;
    /// The calendars that it follows with any team.
    std::vector<const model::WorkingTime*> calendars{};
    std::vector<Use> hidden_demands{};
};

struct ElasticTask {
    int most_pieces = 1;
    Tick least_piece = 1;
    bool hides_demands = false;
    /// The tasks that it spans. If there are any, it does not follow its team's calendars.
    std::vector<int> spanned{};
};

struct Elasticity {
    std::vector<ElasticTask> tasks;
    ByMode<ElasticMode> modes;
    // What the instance has, for the names in messages.
    bool has_joint_calendars = false;
    bool has_splitting = false;
    bool has_stretching = false;
    bool has_spans = false;
};

}  // namespace tightspan::core
