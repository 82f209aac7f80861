#include "solver/rounds.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "solver/seats.hpp"

namespace tightspan::solver {
namespace {

/// A round takes about the run's work so far, divided by this. Shorter rounds pass findings on
/// sooner, but the engines restart whenever they adopt clauses.
constexpr std::int64_t rounds_per_doubling = 12;

class Rounds {
public:
    Rounds(std::vector<Member> members, workers::SharedState& shared, int threads)
        : shared_(shared), threads_(threads), seats_(std::move(members), shared) {}

    void run() {
        // The first turn is alone, and so needs no draft.
        Turn first{&seats_.first(), shortest_turn};
        seats_.play(first);
        seats_.finish(first);
        while (!shared_.run.is_over()) {
            const std::vector<Seat*> seats = seats_.take(threads_);
            if (seats.empty()) break;
            start_helpers(seats.size() - 1);
            play_round(seats);
        }
        seats_.rethrow_failure();
    }

private:
    struct DraftedTurn {
        Turn turn;
        core::Draft draft{};
    };

    void start_helpers(std::size_t count) {
        try {
            while (helpers_.size() < count)
                helpers_.emplace_back([this](const std::stop_token& stop) { help(stop); });
        } catch (const std::exception&) {
            return;  // There is no thread or no memory for one; the others take its turns.
        }
    }

    void help(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (round_began_.wait(lock, stop, [this] { return begun_ < turns_.size(); }))
            play_turns(lock);
    }

    [[nodiscard]] std::int64_t turn_length(std::int64_t turns) const {
        const std::int64_t usual =
            std::clamp<std::int64_t>(shared_.run.steps() / (turns * rounds_per_doubling),
                                     shortest_turn, shared_.parameters.longest_turn);
        return std::min(usual, shared_.run.steps_left() / turns + 1);
    }

    void play_round(const std::vector<Seat*>& seats) {
        const std::int64_t length = turn_length(std::ssize(seats));
        std::unique_lock lock(mutex_);
        turns_.clear();
        begun_ = ended_ = 0;
        for (Seat* const seat : seats) turns_.push_back({{seat, length}});
        round_began_.notify_all();
        play_turns(lock);
        round_ended_.wait(lock, [this] { return ended_ == turns_.size(); });
        lock.unlock();
        for (DraftedTurn& each : turns_) {
            seats_.finish(each.turn);
            each.draft.commit();
        }
    }

    /// Plays turns of the current round until all have begun.
    void play_turns(std::unique_lock<std::mutex>& lock) {
        while (begun_ < turns_.size()) {
            DraftedTurn& next = turns_[begun_++];
            lock.unlock();
            seats_.play(next.turn, &next.draft);
            lock.lock();
            if (++ended_ == turns_.size()) round_ended_.notify_one();
        }
    }

    workers::SharedState& shared_;
    int threads_;
    Seats seats_;
    std::mutex mutex_;
    std::condition_variable_any round_began_;
    std::condition_variable round_ended_;
    /// The turns of the current round, and how many of them have begun and ended.
    std::vector<DraftedTurn> turns_;
    std::size_t begun_ = 0;
    std::size_t ended_ = 0;
    /// These come last, so that they are stopped and joined before the rest is destroyed.
    std::vector<std::jthread> helpers_;
};

}  // namespace

void run_in_rounds(std::vector<Member> members, workers::SharedState& shared, int threads) {
    if (!members.empty()) Rounds(std::move(members), shared, threads).run();
}

}  // namespace tightspan::solver
