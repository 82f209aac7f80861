#include "core/chaining.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/loads.hpp"
#include "core/sequencing.hpp"

namespace tightspan::core {
namespace {

/// Units of a resource that one task was the last to use.
struct Holding {
    int task;
    Tick until;
    Units amount;
};

constexpr int nobody = -1;

/// Gives each load its units from the tasks that last used them.
class Chainer {
public:
    Chainer(const Instance& instance, const Solution& solution, Chaining kind)
        : instance_(instance),
          solution_(solution),
          kind_(kind),
          last_tied_(instance.size(), nobody) {
        holdings_.reserve(instance.renewables.size());
        for (const Renewable& resource : instance.renewables)
            holdings_.push_back({{nobody, 0, resource.peak()}});
    }

    void add(int task, Tick start, Tick end, Use use) {
        std::vector<Holding>& list = holdings_[use.resource];
        // Where possible, a task takes its units from tasks that already have an arc to it from
        // this chaining, so that few arcs are added.
        const auto preference = [&](const Holding& holding) {
            const bool is_tied = holding.task == nobody || last_tied_[holding.task] == task;
            return std::tuple(holding.until <= start, is_tied, holding.until);
        };
        for (Units missing = use.amount; missing > 0;) {
            const auto giver = std::ranges::max_element(list, {}, preference);
            if (giver->task != nobody && giver->task != task)
                tie(*giver, task, start, use.resource);
            const Units given = std::min(missing, giver->amount);
            missing -= given;
            giver->amount -= given;
            if (giver->amount == 0) list.erase(giver);
        }
        list.push_back({task, end, use.amount});
    }

    std::vector<Arc> arcs() && { return std::move(arcs_); }

private:
    // The lag keeps the distance of each piece from its task's end or start.
    void tie(const Holding& giver, int task, Tick start, int resource) {
        Tick lag = 0;
        if (instance_.elasticity)
            lag =
                giver.until - solution_.end(instance_, giver.task) + solution_.start[task] - start;
        if (instance_.sequencing && kind_ == Chaining::exact)
            lag += instance_.sequencing->setup_on(resource, giver.task, task);
        if (lag != 0 || std::exchange(last_tied_[giver.task], task) != task)
            arcs_.push_back({giver.task, task, lag});
    }

    const Instance& instance_;
    const Solution& solution_;
    Chaining kind_;
    std::vector<std::vector<Holding>> holdings_;
    std::vector<int> last_tied_;
    std::vector<Arc> arcs_;
};

}  // namespace

std::vector<Arc> chain(const Instance& instance, const Solution& solution,
                       std::span<const int> tasks, Chaining kind) {
    struct Taking {
        int task;
        Tick start;
        Tick end;
        Use use;
    };
    std::vector<Taking> takings;
    for (const int task : tasks) {
        const auto take = [&](Tick start, Tick end, Use use) {
            if (kind == Chaining::pools || !instance.renewables[use.resource].is_pool)
                takings.push_back({task, start, end, use});
        };
        for_each_load(instance, solution, task, take, kind != Chaining::pools);
    }
    if (instance.elasticity) std::ranges::stable_sort(takings, {}, &Taking::start);
    Chainer chainer(instance, solution, kind);
    for (const auto& [task, start, end, use] : takings) chainer.add(task, start, end, use);
    return std::move(chainer).arcs();
}

}  // namespace tightspan::core
