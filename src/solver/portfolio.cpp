#include "solver/portfolio.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "solver/seats.hpp"

namespace tightspan::solver {
namespace {

class Portfolio {
public:
    Portfolio(std::vector<Member> members, workers::SharedState& shared)
        : run_(shared.run),
          longest_turn_(shared.parameters.longest_turn),
          seats_(std::move(members), shared) {}

    void run(int threads) {
        std::unique_lock lock(mutex_);
        give_turn(seats_.first(), lock);
        lock.unlock();
        {
            std::vector<std::jthread> helpers;
            while (std::ssize(helpers) + 1 < threads && !run_.is_over()) {
                try {
                    helpers.emplace_back([this] { serve(); });
                } catch (const std::exception&) {
                    break;  // There is no thread or no memory for one; the others share the work.
                }
            }
            serve();
        }
        seats_.rethrow_failure();
    }

private:
    void serve() {
        std::unique_lock lock(mutex_);
        while (!run_.is_over()) {
            if (const std::vector<Seat*> next = seats_.take(1); !next.empty()) {
                give_turn(*next.front(), lock);
            } else if (seats_.any_is_busy()) {
                turn_ended_.wait(lock);
            } else {
                return;
            }
        }
    }

    void give_turn(Seat& seat, std::unique_lock<std::mutex>& lock) {
        Turn turn{&seat, std::clamp(seat.spent / 4, shortest_turn, longest_turn_)};
        lock.unlock();
        seats_.play(turn);
        lock.lock();
        seats_.finish(turn);
        turn_ended_.notify_all();
    }

    const core::Effort& run_;
    std::int64_t longest_turn_;
    std::mutex mutex_;
    std::condition_variable turn_ended_;
    Seats seats_;
};

}  // namespace

void run_portfolio(std::vector<Member> members, workers::SharedState& shared, int threads) {
    if (!members.empty()) Portfolio(std::move(members), shared).run(threads);
}

}  // namespace tightspan::solver
