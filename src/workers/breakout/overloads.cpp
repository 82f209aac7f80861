#include "workers/breakout/overloads.hpp"

namespace tightspan::workers::breakout {
namespace {

/// Smaller weights are dropped, since they would become denormal numbers, which are slow.
constexpr float least_weight = 1e-3F;

bool is_short(const std::vector<float>& free, Tick from, Tick to) {
    bool lacks = false;
    for (Tick time = from; time < to; ++time) lacks |= free[time] < 0;
    return lacks;
}

}  // namespace

Overloads::Overloads(const core::Instance& instance, std::vector<Booking> bookings, Tick horizon)
    : bookings_(std::move(bookings)), rows_(instance.renewables.size()) {
    std::vector<double> demanded(rows_.size());
    for (int task = 0; task < std::ssize(bookings_); ++task) {
        for (const auto [resource, amount] : bookings_[task].demands) {
            rows_[resource].users.push_back(task);
            demanded[resource] += amount;
        }
    }
    for (std::size_t resource = 0; resource < rows_.size(); ++resource) {
        Row& row = rows_[resource];
        if (row.users.empty()) continue;
        row.scale = static_cast<float>(static_cast<double>(row.users.size()) / demanded[resource]);
        std::ranges::stable_sort(row.users, {}, [&](int user) { return bookings_[user].start; });
        row.weights.resize(horizon);
        const auto& steps = instance.renewables[resource].steps;
        for (std::size_t k = 0; k < steps.size(); ++k) {
            row.free.resize(k + 1 < steps.size() ? std::min(steps[k + 1].from, horizon) : horizon,
                            static_cast<float>(steps[k].capacity));
        }
    }
    for (int task = 0; task < std::ssize(bookings_); ++task) book(task, 1);
}

void Overloads::book(int task, float sign) {
    const auto [start, end, demands] = bookings_[task];
    for (const auto [resource, amount] : demands) {
        Row& row = rows_[resource];
        row.longest = std::max(row.longest, end - start);
        for (Tick time = start; time < end; ++time)
            row.free[time] -= sign * static_cast<float>(amount);
    }
}

void Overloads::move(int task, Tick start, Tick end) {
    book(task, -1);
    for (const core::Use& use : bookings_[task].demands) {
        Row& row = rows_[use.resource];
        std::vector<int>& users = row.users;
        auto place = users.begin() + (first_user_from(row, bookings_[task].start) - users.cbegin());
        while (*place != task) ++place;
        for (; place != users.begin() && bookings_[place[-1]].start > start; --place)
            *place = place[-1];
        for (; place + 1 != users.end() && bookings_[place[1]].start < start; ++place)
            *place = place[1];
        *place = task;
    }
    bookings_[task].start = start;
    bookings_[task].end = end;
    book(task, 1);
}

bool Overloads::has_overload(int task) const {
    const Booking& own = bookings_[task];
    return std::ranges::any_of(own.demands, [&](core::Use use) {
        return is_short(rows_[use.resource].free, own.start, own.end);
    });
}

void Overloads::find_rivals(int task, std::vector<int>& rivals) const {
    const Booking& own = bookings_[task];
    for (const core::Use& use : own.demands) {
        const Row& row = rows_[use.resource];
        if (!is_short(row.free, own.start, own.end)) continue;
        for (auto user = first_user_from(row, own.start - row.longest + 1);
             user != row.users.end() && bookings_[*user].start < own.end; ++user) {
            const Booking& other = bookings_[*user];
            if (*user != task &&
                is_short(row.free, std::max(own.start, other.start), std::min(own.end, other.end)))
                rivals.push_back(*user);
        }
    }
}

void Overloads::price_periods(int task, Tick from, float base, std::span<float> costs) const {
    const Booking& own = bookings_[task];
    const int count = static_cast<int>(costs.size());
    const int own_first = own.start - from;
    const int own_last = own.end - from;
    std::ranges::fill(costs, 0.0F);
    for (const core::Use& use : own.demands) {
        const Row& row = rows_[use.resource];
        const float* const free = row.free.data() + from;
        const float* const weights = row.weights.data() + from;
        const auto amount = static_cast<float>(use.amount);
        const float scale = row.scale;
        for (int k = 0; k < count; ++k) {
            const float wanted = (int{k >= own_first} & int{k < own_last}) != 0 ? 0 : amount;
            costs[k] +=
                scale * (base + weights[k]) * std::min(amount, std::max(wanted - free[k], 0.0F));
        }
    }
}

void Overloads::raise_weights(int task, float increment) {
    const auto [start, end, demands] = bookings_[task];
    float count = 0;
    for (const core::Use& use : demands) {
        for (Tick time = start; time < end; ++time)
            count += rows_[use.resource].free[time] < 0 ? 1.0F : 0.0F;
    }
    for (const core::Use& use : demands) {
        Row& row = rows_[use.resource];
        for (Tick time = start; time < end; ++time) {
            if (row.free[time] < 0) row.weights[time] += increment / count;
        }
    }
}

void Overloads::scale_weights(float factor) {
    for (Row& row : rows_) {
        for (float& weight : row.weights) weight = weight > least_weight ? weight * factor : 0;
    }
}

}  // namespace tightspan::workers::breakout
