#include "cp/improver.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "cp/model.hpp"
#include "cp/neighbourhood.hpp"
#include "presolve/selection.hpp"

namespace tightspan::cp {
namespace {

using search::Random;

/// More conflicts allow larger neighbourhoods, and fewer of them.
constexpr int conflicts_per_neighbourhood = 60;
/// The first neighbourhoods free this share of the tasks, or so many if that is less.
constexpr double first_share = 0.3;
constexpr double first_size = 30;
/// How fast the size of a kind of neighbourhood follows its successes and failures.
constexpr double size_factor = 1.04;

/// With modes, how often the next centre must be cheaper, and not just as good.
constexpr double chance_of_thrift = 0.8;

/// Frees about `share` of the running tasks, which are listed in order of start.
using Relaxation = void (*)(std::vector<int>& tasks, double share, Random& random);

int count_of(const std::vector<int>& tasks, double share) {
    return std::min(static_cast<int>(share * static_cast<double>(tasks.size())) + 2,
                    static_cast<int>(tasks.size()));
}

void time_window(std::vector<int>& tasks, double share, Random& random) {
    const int size = static_cast<int>(tasks.size());
    const int count = count_of(tasks, share);
    const int first =
        std::clamp(random.between(-count / 4, size - count + count / 4), 0, size - count);
    tasks.erase(tasks.begin(), tasks.begin() + first);
    tasks.resize(count);
}

void random_set(std::vector<int>& tasks, double share, Random& random) {
    random.shuffle(tasks);
    tasks.resize(count_of(tasks, share));
}

constexpr std::array<Relaxation, 2> relaxations{time_window, random_set};

class Improver final : public search::Worker {
public:
    Improver(search::Board& board, std::uint64_t seed)
        : board_(board), instance_(board.instance()), random_(seed) {
        shares_.fill(std::min(first_share, first_size / (instance_.size() + 1)));
    }

    void run(search::Effort& effort) override {
        while (!effort.exhausted()) {
            const auto best = board_.standing().best;
            if (!best) return;
            if (best->score < current_.score) {
                current_ = *best;
                model_.reset();
            }
            if (!model_) open_neighbourhood(effort);
            explore(effort);
        }
    }

private:
    void open_neighbourhood(search::Effort& effort) {
        const Solution& centre = current_.solution;
        kind_ = random_.below(relaxations.size());
        std::vector<int> tasks;
        for (int task = 0; task < instance_.size(); ++task) {
            if (centre.runs(task)) tasks.push_back(task);
        }
        std::ranges::stable_sort(
            tasks, {}, [&](int task) { return centre.start[task] + centre.end(instance_, task); });
        relaxations[kind_](tasks, shares_[kind_], random_);
        std::vector<bool> free(instance_.size());
        for (const int task : tasks) free[task] = true;
        model_.reset();
        neighbourhood_.emplace(instance_, centre, free, random_);
        model_.emplace(neighbourhood_->instance(), Score{current_.score.objective}, effort,
                       Model::Life::brief);
        model_->guide(neighbourhood_->centre());
        wanted_ = current_.score.objective - 1;
    }

    void explore(search::Effort& effort) {
        Search& search = model_->search();
        const bool wandering = wanted_ == current_.score.objective;
        const Outcome outcome = search.solve(model_->variables().objective().at_most(wanted_),
                                             effort, conflict_limit(wandering));
        if (outcome == Outcome::solved) {
            Solution solution = neighbourhood_->lift(model_->solution());
            drop_unselected(instance_, solution);
            current_ = {solution, score_of(instance_, solution)};
            board_.offer(solution);
            model_.reset();
            return;
        }
        if (outcome == Outcome::undecided && search.conflicts() < conflict_limit(wandering)) return;
        if (!wandering) {
            double& share = shares_[kind_];
            share = std::min(
                1.0, outcome == Outcome::refuted ? share * size_factor : share / size_factor);
            // With nothing better in reach, another schedule as good is the next centre.
            wanted_ = current_.score.objective;
            search.guide({});
            if (has_modes_ && random_.chance(chance_of_thrift)) {
                model_->require_thrift(neighbourhood_->centre(), random_);
                model_->guide(neighbourhood_->centre());
            }
            return;
        }
        model_.reset();
    }

    /// The search for an equally good schedule gets half as many conflicts again.
    static int conflict_limit(bool wandering) {
        return conflicts_per_neighbourhood * (wandering ? 3 : 2) / 2;
    }

    search::Board& board_;
    const Instance& instance_;
    Random random_;
    search::Incumbent current_;
    std::array<double, relaxations.size()> shares_{};
    int kind_ = 0;
    bool has_modes_ = instance_.has_modes();
    Value wanted_ = 0;
    std::optional<Neighbourhood> neighbourhood_;
    std::optional<Model> model_;
};

}  // namespace

std::unique_ptr<search::Worker> make_improver(search::Board& board, std::uint64_t seed) {
    return std::make_unique<Improver>(board, seed);
}

}  // namespace tightspan::cp
