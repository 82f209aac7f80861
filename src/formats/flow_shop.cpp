// Permutation flow shops with setups that depend on the sequence (Ruiz, Maroto and Alcaraz 2005):
// the counts of jobs and machines on a line each, a row of durations for each job, and for each
// machine a table of setups, from the job of the row to the job of the column.
#include "formats/shop.hpp"

namespace tightspan::formats {
namespace {

void read_setup_table(Tokenizer& in, ResourceId machine, Problem& problem) {
    const auto jobs = static_cast<ProjectId>(problem.projects.size());
    const auto machines = static_cast<ResourceId>(problem.resources.size());
    std::vector<PairSetup>& setups = problem.resources[machine].sequence.pair_setups;
    for (ProjectId from = 0; from < jobs; ++from) {
        skip_comments(in);
        for (ProjectId to = 0; to < jobs; ++to) {
            const Time time = in.integer_on_line(
                {"a setup after job {} on M{}", from + 1, machine + 1}, 0, max_time);
            if (from == to || time == 0) continue;
            in.tally(limits::setups, 1);
            setups.push_back({from * machines + machine, to * machines + machine, time});
        }
        in.expect_line_end(
            {"the end of the line after the setups after job {} on M{}", from + 1, machine + 1});
    }
}

SameOrder one_order_of_jobs(ProjectId jobs, ResourceId machines) {
    SameOrder rule;
    rule.jobs.resize(jobs);
    for (ResourceId machine = 0; machine < machines; ++machine) {
        rule.resources.push_back(machine);
        for (ProjectId job = 0; job < jobs; ++job)
            rule.jobs[job].emplace_back(job * machines + machine);
    }
    return rule;
}

void read_flow_shop(Tokenizer& in, Problem& problem) {
    skip_comments(in);
    const ProjectId jobs = in.count({"the number of jobs"}, 1, limits::projects);
    const ResourceId machines = in.count({"the number of machines"}, 1, limits::resources);
    in.expect_line_end({"the end of the line after the number of machines"});
    in.tally(limits::activities, std::int64_t{jobs} * machines);
    for (ProjectId job = 1; job <= jobs; ++job) {
        if (!skip_comments(in)) in.fail_expecting({"job {} of {}", job, jobs});
        for (ResourceId k = 1; k <= machines; ++k) {
            // An operation of no duration would not hold its machine, and would escape its setups.
            const Time duration =
                in.integer_on_line({"the duration of operation {}:{}", job, k}, 1, max_time);
            add_operation({on_machine(k - 1, duration)}, k, problem);
        }
        finish_job(in, problem);
    }
    add_machines(machines, 1, problem);
    for (ResourceId machine = 0; machine < machines; ++machine)
        read_setup_table(in, machine, problem);
    expect_end_of_shop(in, problem);
    if (machines > 1) problem.same_orders = {one_order_of_jobs(jobs, machines)};
}

// A shop of one job is not recognised, since the first lines of an MPLIB file could pass for it.
Match recognise_flow_shop(const Source& source) {
    Tokenizer in(source, source.head());
    skip_comments(in);
    if (in.words_on_line() != 1 || in.take_word() == "1") return Match::none;
    return match_by_reading(source, read_flow_shop, 2);
}

}  // namespace

Format flow_shop_format() {
    return {.name = "setups",
            .summary = "A permutation flow shop with setups between jobs",
            .suffixes = {".txt"},
            .recognise = recognise_flow_shop,
            .read = [](const Source& source) { return read_shop(source, read_flow_shop); }};
}

}  // namespace tightspan::formats
