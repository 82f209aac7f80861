// The multi-skill library of Young, Feydy and Schutt (2017), in MiniZinc's notation. The files also
// hold data that is derived from the rest, such as `mint` and `USEFUL_RES`, which is ignored.
#include <fmt/core.h>

#include "formats/dzn.hpp"
#include "formats/format.hpp"
#include "formats/numbered.hpp"

namespace tightspan::formats {
namespace {

void read_mspsp_workers(const DznData& data, std::int64_t skills, const Source& source,
                        Problem& problem) {
    const ResourceId count = data.count("nResources", limits::resources);
    const std::vector<bool> mastery = data.booleans("mastery", count * skills);
    std::int64_t mastered = 0;
    for (ResourceId id = 0; id < count; ++id) {
        Resource worker{.name = std::to_string(id + 1), .capacity = 1};
        for (std::int64_t skill = 0; skill < skills; ++skill) {
            if (!mastery[id * skills + skill]) continue;
            if (!limits::skills.allows(++mastered)) source.fail(limits::skills.complaint());
            worker.skills.push_back(std::to_string(skill + 1));
        }
        problem.resources.push_back(std::move(worker));
    }
}

void read_mspsp_activities(const DznData& data, std::int64_t skills, const Source& source,
                           Problem& problem) {
    const ActivityId count = data.count("nActs", limits::activities);
    const DznNumbers durations = data.numbers("dur", count);
    const DznNumbers places = data.numbers("sreq", count * skills);
    std::int64_t needs = 0;
    for (ActivityId id = 0; id < count; ++id) {
        Mode mode{durations[id]};
        for (std::int64_t skill = 0; skill < skills; ++skill) {
            const Amount wanted = places[id * skills + skill];
            if (wanted == 0) continue;
            if (!limits::needs.allows(++needs)) source.fail(limits::needs.complaint());
            mode.needs.push_back({std::to_string(skill + 1), wanted});
        }
        problem.activities.push_back({std::to_string(id + 1), {std::move(mode)}});
    }
}

void read_mspsp_links(const DznData& data, const Source& source, Problem& problem) {
    const auto activity = [&](std::int64_t number, std::string_view name) {
        if (number < 1 || number > std::ssize(problem.activities))
            source.fail(fmt::format("expected activities from 1 to {} in {}, found {}",
                                    problem.activities.size(), name, number));
        return static_cast<ActivityId>(number - 1);
    };
    const std::int32_t count = data.count("nPrecs", limits::links);
    const DznNumbers before = data.numbers("pred", count);
    const DznNumbers after = data.numbers("succ", count);
    for (std::size_t k = 0; k < before.size(); ++k)
        problem.links.push_back({activity(before[k], "pred"), activity(after[k], "succ")});
}

Problem read_mspsp(const Source& source) {
    const DznData data(source);
    const std::int64_t skills = data.count("nSkills", limits::skills);
    Problem problem;
    read_mspsp_activities(data, skills, source, problem);
    read_mspsp_workers(data, skills, source, problem);
    read_mspsp_links(data, source, problem);
    finish_numbered(problem, source);
    return problem;
}

Match recognise_mspsp(const Source& source) {
    const bool is_marked = dzn_assigns(source, "nActs") || dzn_assigns(source, "nSkills") ||
                           dzn_assigns(source, "mastery");
    return is_marked ? Match::likely : Match::none;
}

}  // namespace

Format mspsp_format() {
    return {.name = "mspsp",
            .summary = "MiniZinc data of the multi-skill library MSPSP",
            .suffixes = {".dzn"},
            .recognise = recognise_mspsp,
            .read = read_mspsp};
}

}  // namespace tightspan::formats
