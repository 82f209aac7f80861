// Projects that consume and produce stored resources (Koné, Artigues, Lopez and Mongeau 2013). This
// is Patterson's format with a count of stores, their first levels, and for each activity and store
// what it takes at its start and adds at its end.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/numbered.hpp"

namespace tightspan::formats {
namespace {

Match recognise_storage(const Source& source) {
    if (numbers_on_first_line(source) != 3) return Match::none;
    return opens_with_stores(source) ? Match::likely : Match::possible;
}

std::vector<Flow> read_stored_amounts(Tokenizer& in, ActivityId number, StoreId stores) {
    std::vector<Flow> flows;
    for (StoreId store = 0; store < stores; ++store) {
        const Amount takes =
            in.integer({"what activity {} takes from S{}", number, store + 1}, 0, max_amount);
        const Amount adds =
            in.integer({"what activity {} adds to S{}", number, store + 1}, 0, max_amount);
        if (takes != 0 || adds != 0) flows.push_back({store, takes, adds});
    }
    in.tally(limits::flows, std::ssize(flows));
    return flows;
}

Problem read_storage(const Source& source) {
    Tokenizer in(source);
    const ActivityId count = in.count({"the number of activities"}, 1, limits::activities);
    const ResourceId resources = in.count({"the number of resources"}, 0, limits::resources);
    const StoreId stores = in.count({"the number of stores"}, 1, limits::stores);
    Problem problem;
    read_capacities(in, resources, problem);
    for (StoreId number = 1; number <= stores; ++number) {
        const Amount level = in.integer({"the first level of S{}", number}, 0, max_amount);
        problem.stores.push_back({fmt::format("S{}", number), level});
    }
    for (ActivityId number = 1; number <= count; ++number) {
        if (!in.next_word()) in.fail_expecting({"activity {} of {}", number, count});
        Mode mode = read_mode(in, number, resources);
        mode.flows = read_stored_amounts(in, number, stores);
        // The public files give the two dummies flows too, which all published results ignore.
        if ((number == 1 || number == count) && mode.duration == 0) mode.flows.clear();
        problem.activities.push_back({std::to_string(number), {std::move(mode)}});
        read_successors(in, number, count, problem);
    }
    if (in.next_word())
        in.fail_expecting({"the end of the file after the {} activities it announces", count});
    finish_numbered(problem, source);
    return problem;
}

}  // namespace

Format storage_format() {
    return {.name = "storage",
            .summary = "Patterson's list of numbers, with stores",
            .suffixes = {".rcp"},
            .recognise = recognise_storage,
            .read = read_storage};
}

}  // namespace tightspan::formats
