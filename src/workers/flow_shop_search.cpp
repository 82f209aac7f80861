#include "workers/flow_shop_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "core/random.hpp"
#include "core/sequencing.hpp"

namespace tightspan::workers {
namespace {

/// Taking out more jobs gives a larger change, and a slower step.
constexpr int most_jobs_taken_out = 6;
/// The temperature, as a share of an operation's mean length with its setup.
constexpr double relative_temperature = 0.04;
/// Bounds the memory of one worker's setups, at 4 bytes a cell.
constexpr std::int64_t most_setup_cells = 8'000'000;
constexpr int steps_per_operation = 4;

/// The task of a job on the machine in this column of the common order.
int operation_of(const core::Sequencing& sequencing, int job, int column) {
    const core::CommonOrder& order = sequencing.orders.front();
    const int user = order.users[column][job];
    return user == core::Machine::no_user ? -1
                                          : sequencing.machines[order.machines[column]].users[user];
}

bool has_setups(const core::Sequencing& sequencing) {
    return std::ranges::any_of(sequencing.machines,
                               [](const core::Machine& each) { return each.longest_setup > 0; });
}

/// The lengths and setups of a flow shop, and the schedules of orders of its jobs.
class FlowShop {
public:
    using Order = std::vector<int>;

    explicit FlowShop(const Instance& instance)
        : instance_(instance),
          jobs_(instance.sequencing->orders.front().job_count),
          machines_(static_cast<int>(instance.sequencing->machines.size())),
          no_setups_(machines_),
          heads_(static_cast<std::size_t>(jobs_ + 1) * machines_),
          tails_(heads_) {
        const core::Sequencing& sequencing = *instance.sequencing;
        const core::CommonOrder& order = sequencing.orders.front();
        for (int job = 0; job < jobs_; ++job) {
            for (int k = 0; k < machines_; ++k)
                lengths_.push_back(instance.tasks[operation_of(sequencing, job, k)].shortest());
            for (int next = 0; next < jobs_ && has_setups(sequencing); ++next) {
                for (int k = 0; k < machines_; ++k)
                    setups_.push_back(sequencing.machines[order.machines[k]].setup(
                        order.users[k][job], order.users[k][next]));
            }
        }
    }

    [[nodiscard]] int job_count() const { return jobs_; }
    [[nodiscard]] std::int64_t length_of(int job) const {
        return std::reduce(lengths(job), lengths(job) + machines_, std::int64_t{0});
    }
    [[nodiscard]] double mean_operation() const {
        const auto mean = [](const std::vector<Tick>& times) {
            return std::reduce(times.begin(), times.end(), 0.0) /
                   std::max(static_cast<double>(times.size()), 1.0);
        };
        return mean(lengths_) + mean(setups_);
    }

    /// Inserts the job where the makespan is least, and returns that. Ties go to a random place.
    Tick insert(Order& order, int job, core::Random& random, core::Effort& effort) {
        find_heads(order);
        find_tails(order);
        const int size = static_cast<int>(order.size());
        Tick least = INT32_MAX;
        int best = 0;
        for (int place = 0, ties = 0; place <= size; ++place) {
            const Tick* const before = setups(place > 0 ? order[place - 1] : no_job, job);
            const Tick* const after = setups(job, place < size ? order[place] : no_job);
            const Tick* const head = row(heads_, place);
            const Tick* const tail = row(tails_, place);
            const Tick* const length = lengths(job);
            Tick makespan = 0;
            for (Tick k = 0, end = 0; k < machines_ && makespan <= least; ++k) {
                end = std::max(end, head[k] + before[k]) + length[k];
                makespan = std::max(makespan, end + after[k] + tail[k]);
            }
            if (makespan > least) continue;
            ties = makespan < least ? 1 : ties + 1;
            least = makespan;
            if (ties == 1 || random.below(ties) == 0) best = place;
        }
        order.insert(order.begin() + best, job);
        effort.spend(std::int64_t{steps_per_operation} * (size + 1) * (machines_ + 2));
        return least;
    }

    Solution solution_of(const Order& order) {
        find_heads(order);
        Solution solution{std::vector<Tick>(instance_.size()), std::vector<int>(instance_.size())};
        for (int place = 0; place < jobs_; ++place) {
            for (int k = 0; k < machines_; ++k)
                solution.start[operation_of(*instance_.sequencing, order[place], k)] =
                    row(heads_, place + 1)[k] - lengths(order[place])[k];
        }
        return solution;
    }

private:
    static constexpr int no_job = -1;

    [[nodiscard]] Tick* row(std::vector<Tick>& table, int place) const {
        return &table[static_cast<std::size_t>(place) * machines_];
    }
    [[nodiscard]] const Tick* lengths(int job) const {
        return &lengths_[static_cast<std::size_t>(job) * machines_];
    }
    [[nodiscard]] const Tick* setups(int from, int to) const {
        if (setups_.empty() || from == no_job || to == no_job) return no_setups_.data();
        return &setups_[(static_cast<std::size_t>(from) * jobs_ + to) * machines_];
    }

    /// Row p of `heads_` holds when each machine has finished the first p jobs.
    void find_heads(const Order& order) {
        for (int place = 0; place < std::ssize(order); ++place) {
            const Tick* const setup = setups(place > 0 ? order[place - 1] : no_job, order[place]);
            const Tick* const length = lengths(order[place]);
            const Tick* const before = row(heads_, place);
            Tick* const own = row(heads_, place + 1);
            for (Tick k = 0, end = 0; k < machines_; ++k)
                own[k] = end = std::max(end, before[k] + setup[k]) + length[k];
        }
    }

    /// Row p of `tails_` holds the time from the start of job p on each machine to the very end.
    void find_tails(const Order& order) {
        const int size = static_cast<int>(order.size());
        std::fill_n(row(tails_, size), machines_, 0);
        for (int place = size - 1; place >= 0; --place) {
            const Tick* const setup =
                setups(order[place], place + 1 < size ? order[place + 1] : no_job);
            const Tick* const length = lengths(order[place]);
            const Tick* const after = row(tails_, place + 1);
            Tick* const own = row(tails_, place);
            for (Tick k = machines_ - 1, rest = 0; k >= 0; --k)
                own[k] = rest = std::max(rest, after[k] + setup[k]) + length[k];
        }
    }

    const Instance& instance_;
    int jobs_;
    int machines_;
    /// By job and machine, and by two jobs and machine.
    std::vector<Tick> lengths_;
    std::vector<Tick> setups_;
    std::vector<Tick> no_setups_;
    std::vector<Tick> heads_;
    std::vector<Tick> tails_;
};

class FlowShopSearch final : public Worker {
public:
    FlowShopSearch(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          shop_(shared.instance),
          random_(seed),
          temperature_(relative_temperature * shop_.mean_operation()) {}

    void run(core::Effort& effort) override {
        if (current_.empty()) begin(effort);
        while (!effort.exhausted()) {
            if (!waiting_.empty()) {
                move_one_job(effort);
                continue;
            }
            if (trial_makespan_ - makespan_ <= -temperature_ * std::log(1 - random_.fraction())) {
                current_ = trial_;
                makespan_ = trial_makespan_;
            }
            shake(effort);
        }
        post();
    }

private:
    void begin(core::Effort& effort) {
        FlowShop::Order jobs(shop_.job_count());
        std::iota(jobs.begin(), jobs.end(), 0);
        std::ranges::stable_sort(jobs, std::greater{},
                                 [&](int job) { return shop_.length_of(job); });
        for (const int job : jobs) {
            if (effort.must_stop()) {
                trial_.push_back(job);
            } else {
                trial_makespan_ = shop_.insert(trial_, job, random_, effort);
            }
        }
        current_ = trial_;
        makespan_ = trial_makespan_;
        note_progress();
    }

    void shake(core::Effort& effort) {
        trial_ = current_;
        FlowShop::Order taken(std::min(random_.between(2, most_jobs_taken_out), shop_.job_count()));
        for (int& job : taken) {
            const auto place = trial_.begin() + random_.below(trial_.size());
            job = *place;
            trial_.erase(place);
        }
        for (const int job : taken) trial_makespan_ = shop_.insert(trial_, job, random_, effort);
        note_progress();
    }

    void move_one_job(core::Effort& effort) {
        const int job = waiting_.back();
        waiting_.pop_back();
        std::erase(trial_, job);
        const Tick before =
            std::exchange(trial_makespan_, shop_.insert(trial_, job, random_, effort));
        if (trial_makespan_ < before) note_progress();
    }

    /// The trial order has changed, so every job is worth moving again.
    void note_progress() {
        waiting_ = trial_;
        random_.shuffle(waiting_);
        if (trial_makespan_ >= best_makespan_) return;
        best_makespan_ = trial_makespan_;
        unposted_ = trial_;
    }

    void post() {
        if (!unposted_.empty())
            shared_.board.offer(shop_.solution_of(std::exchange(unposted_, {})));
    }

    SharedState& shared_;
    FlowShop shop_;
    core::Random random_;
    double temperature_;
    FlowShop::Order current_;
    Tick makespan_ = 0;
    /// The order that is being improved, and its jobs that have not been moved since it last was.
    FlowShop::Order trial_;
    Tick trial_makespan_ = 0;
    FlowShop::Order waiting_;
    Tick best_makespan_ = INT32_MAX;
    FlowShop::Order unposted_;
};

}  // namespace

bool is_permutation_flow_shop(const Instance& instance) {
    if (!instance.sequencing || instance.sequencing->orders.size() != 1 ||
        instance.features().size() != 2 || !instance.objective.is_makespan())
        return false;
    const core::Sequencing& sequencing = *instance.sequencing;
    const core::CommonOrder& order = sequencing.orders.front();
    const int machines = static_cast<int>(order.machines.size());
    const std::int64_t operations = std::int64_t{order.job_count} * machines;
    const auto is_plain_machine = [&](const core::Machine& each) {
        const auto& steps = instance.renewables[each.resource].steps;
        return !each.no_idle && each.successions.empty() && each.size() == order.job_count &&
               steps.size() == 1 && steps.front().capacity == 1;
    };
    const auto is_plain_task = [](const core::Task& task) {
        return task.release == 0 && task.deadline == core::end_of_time && task.modes.size() == 1 &&
               task.modes.front().demands.size() == 1 &&
               task.modes.front().demands.front().amount == 1;
    };
    if (operations == 0 || operations != instance.size() ||
        std::ssize(sequencing.machines) != machines ||
        (has_setups(sequencing) && operations * order.job_count > most_setup_cells) ||
        !std::ranges::all_of(sequencing.machines, is_plain_machine) ||
        !std::ranges::all_of(instance.tasks, is_plain_task))
        return false;
    std::set<std::pair<int, int>> wanted;
    for (int job = 0; job < order.job_count; ++job) {
        for (int k = 1; k < machines; ++k)
            wanted.emplace(operation_of(sequencing, job, k - 1), operation_of(sequencing, job, k));
    }
    std::set<std::pair<int, int>> found;
    for (const core::Arc& arc : instance.arcs) {
        if (!arc.is_plain()) return false;
        found.emplace(arc.from, arc.to);
    }
    return found == wanted;
}

std::unique_ptr<Worker> make_flow_shop_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<FlowShopSearch>(shared, seed);
}

}  // namespace tightspan::workers
