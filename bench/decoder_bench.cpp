// Decodes a second, for each kind of profile.
#include <algorithm>

#include "data.hpp"
#include "heuristic/scheduler.hpp"
#include "presolve/presolve.hpp"
#include "search/random.hpp"

namespace tightspan::bench {
namespace {

using heuristic::ProfileKind;

/// Enough different lists that the processor cannot learn their branches by heart.
constexpr int list_count = 200;

void decode(benchmark::State& state, const char* file, ProfileKind kind) {
    const std::optional<Problem> problem = load(state, file);
    if (!problem) return;
    const presolve::Instance instance = presolve::presolve(*problem).instance;
    if (std::ranges::count(heuristic::usable_profiles(instance), kind) == 0) {
        state.SkipWithError("skipped: this processor lacks the instructions");
        return;
    }
    heuristic::Scheduler scheduler(instance, presolve::Graph(instance), kind);
    search::Random random(1);
    std::vector<heuristic::Candidate> lists;
    std::vector<presolve::Tick> priority(instance.size());
    while (lists.size() < list_count) {
        for (presolve::Tick& key : priority) key = random.below(1000);
        lists.push_back(scheduler.list_by(std::vector<int>(instance.size()), priority));
        scheduler.justify(lists.back());
    }
    while (state.KeepRunningBatch(list_count)) {
        for (heuristic::Candidate& list : lists) scheduler.decode(list);
    }
    state.counters["decodes"] = {static_cast<double>(state.iterations()),
                                 benchmark::Counter::kIsRate};
}

BENCHMARK_CAPTURE(decode, j1201_1_vector, "j120/j1201_1.sm", ProfileKind::vector);
BENCHMARK_CAPTURE(decode, j12030_1_vector, "j120/j12030_1.sm", ProfileKind::vector);
BENCHMARK_CAPTURE(decode, j12056_1_vector, "j120/j12056_1.sm", ProfileKind::vector);
BENCHMARK_CAPTURE(decode, j12056_1_portable, "j120/j12056_1.sm", ProfileKind::portable);
BENCHMARK_CAPTURE(decode, j12056_1_steps, "j120/j12056_1.sm", ProfileKind::steps);

}  // namespace
}  // namespace tightspan::bench
