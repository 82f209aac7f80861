#include "heuristic/variation.hpp"

#include <algorithm>

namespace tightspan::heuristic {

void Variation::cross(const Candidate& mother, const Candidate& father, Candidate& child) {
    // The stretch may overhang either end, so that the ends are crossed as often as the middle.
    const int size = static_cast<int>(mother.order.size());
    const int length = random_.between(size / 10, size / 2);
    const int first = random_.between(-length / 2, size - length / 2);

    std::vector<int>& order = child.order;
    order.resize(size);
    int count = 0;
    const auto take_from = [&](const Candidate& parent, int until) {
        for (const int* next = parent.order.data(); count < until; ++next) {
            order[count] = *next;
            count += 1 - std::exchange(marked_[*next], 1);
        }
    };
    take_from(mother, first);
    take_from(father, std::min(first + length, size));
    take_from(mother, size);
    std::ranges::fill(marked_, 0);
}

void Variation::shift(Candidate& candidate) {
    std::vector<int>& order = candidate.order;
    if (order.empty()) return;
    const int from = random_.below(order.size());
    const int task = order[from];
    const int step = random_.chance(0.5) ? -1 : 1;
    const Network& network =
        scheduler_.network(step < 0 ? Direction::forward : Direction::backward);

    network.for_each_predecessor(task, [&](int other) { marked_[other] = 1; });
    int room = 0;
    for (int k = from + step; k >= 0 && k < std::ssize(order) && marked_[order[k]] == 0;
         k += step) {
        ++room;
    }
    network.for_each_predecessor(task, [&](int other) { marked_[other] = 0; });

    const int to = from + step * random_.below(room + 1);
    for (int k = from; k != to; k += step) order[k] = order[k + step];
    order[to] = task;
}

}  // namespace tightspan::heuristic
