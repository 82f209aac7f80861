#include "support/profile_comparison.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>

#include "core/random.hpp"
#include "decoders/decoder.hpp"

namespace tightspan::testing {
namespace {

using core::Instance;
using core::Point;
using core::Random;
using core::Tick;
using decoders::Candidate;
using decoders::ProfileKind;
using model::WorkingTime;

constexpr int used_resources = 6;
/// With this many resources, no table may cover more than 571 periods.
constexpr int resources_to_outgrow = 7000;

/// Breaks are frequent or rare, and some follow each other directly.
std::shared_ptr<const WorkingTime> random_breaks(Random& random, Tick horizon) {
    const int longest_gap = std::array{3, 12, 200}[random.below(3)];
    std::vector<Break> breaks;
    for (Time from = random.below(longest_gap); from < horizon / 2;
         from = breaks.back().to + random.below(longest_gap + 1))
        breaks.push_back({from, from + random.between(1, 4)});
    return std::make_shared<WorkingTime>(breaks);
}

const WorkingTime* calendar_or_none(Random& random, const Instance& instance) {
    if (instance.calendars.empty() || random.chance(0.3)) return nullptr;
    return instance.calendars[random.below(instance.calendars.size())].get();
}

core::Renewable random_capacity(Random& random, core::Units unit, Tick longest) {
    core::Renewable resource;
    Tick from = 0;
    for (int dips = random.below(2) * random.below(6); dips > 0; --dips) {
        resource.steps.push_back({from, unit * random.below(7)});
        from += random.between(1, 8 * longest);
    }
    resource.steps.push_back({from, unit * random.between(4, 6)});
    return resource;
}

core::Task random_task(Random& random, const Instance& instance, core::Units unit, Tick longest) {
    core::Task task{.calendar = calendar_or_none(random, instance)};
    task.modes.resize(random.between(1, 3));
    for (core::TaskMode& mode : task.modes) {
        mode.duration = random.below(longest + 1);
        const double density = random.fraction();
        for (int resource = 0; resource < used_resources && mode.duration > 0; ++resource) {
            if (random.chance(density))
                mode.demands.push_back({resource, random.between(1, 4 * unit)});
        }
    }
    std::ranges::sort(task.modes, {}, &core::TaskMode::duration);
    return task;
}

core::Arc random_arc(Random& random, const Instance& instance, int to) {
    core::Arc arc{random.below(to), to};
    if (random.chance(0.6)) return arc;
    arc.from_point = random.chance(0.5) ? Point::start : Point::end;
    arc.to_point = random.chance(0.5) ? Point::start : Point::end;
    arc.lag = random.between(-6, 9);
    arc.calendar = calendar_or_none(random, instance);
    if (arc.calendar != nullptr) {
        arc.working_lag = arc.lag;
        arc.lag = core::clamped(WorkingTime(*arc.calendar).least_lag(arc.lag));
    }
    return arc;
}

/// Every arc leads to a task with a higher number. Some horizons are too short for some lists.
Instance random_instance(std::uint64_t seed, bool with_calendars) {
    Random random(seed);
    const core::Units unit = std::array{1, 42, 10'000}[seed % 3];
    const Tick longest = std::array{4, 10, 20, 90}[seed % 4];
    const int size = random.between(5, 40);
    Instance instance;
    instance.horizon = 200 + size * longest * random.between(1, 4);
    for (int count = with_calendars ? 3 : 0; count > 0; --count)
        instance.calendars.push_back(random_breaks(random, instance.horizon));
    for (int resource = 0; resource < used_resources; ++resource)
        instance.renewables.push_back(random_capacity(random, unit, longest));
    if (seed % 44 == 3) instance.renewables.resize(resources_to_outgrow, {{{0, 1}}});
    for (int task = 0; task < size; ++task) {
        instance.tasks.push_back(random_task(random, instance, unit, longest));
        for (int arcs = random.below(task % 8 == 7 ? 9 : 3); task > 0 && arcs > 0; --arcs)
            instance.arcs.push_back(random_arc(random, instance, task));
    }
    return instance;
}

/// The serial scheme, straight from the definitions. With a `mirror`, it runs backwards from then.
class NaiveScheme {
public:
    NaiveScheme(const Instance& instance, std::optional<Tick> mirror)
        : instance_(instance), mirror_(mirror), free_(used_resources) {
        for (Tick time = 0; time < instance.horizon; ++time) {
            for (int resource = 0; resource < used_resources; ++resource)
                free_[resource].push_back(capacity(instance.renewables[resource], time));
        }
    }

    Tick decode(Candidate& candidate, std::span<const Tick> release) {
        for (const int id : candidate.order) {
            const core::TaskMode& mode = instance_.tasks[id].modes[candidate.solution.mode[id]];
            Tick& start = candidate.solution.start[id];
            Tick& end = candidate.end[id];
            for (start = release[id];; ++start) {
                const WorkingTime* const calendar = instance_.tasks[id].calendar;
                end = start + mode.duration;
                while (worked(calendar, start, end) < mode.duration)
                    end += mode.duration - worked(calendar, start, end);
                if (end > instance_.horizon) return core::end_of_time;
                const bool can_begin =
                    mode.duration == 0 || worked(calendar, start, start + 1) == 1;
                if (can_begin && has_room(mode, start, end) && meets_arcs(id, candidate)) break;
            }
            for (const auto [resource, amount] : mode.demands) {
                for (Tick time = start; time < end; ++time) free_[resource][time] -= amount;
            }
        }
        return std::ranges::max(candidate.end);
    }

private:
    [[nodiscard]] core::Units capacity(const core::Renewable& resource, Tick time) const {
        const Tick period = mirror_ ? *mirror_ - 1 - time : time;
        core::Units units = resource.peak();
        for (const auto& step : resource.steps) units = step.from <= period ? step.capacity : units;
        return units;
    }

    /// The working periods from one time to another, which is negative if the other is earlier.
    [[nodiscard]] Tick worked(const WorkingTime* calendar, Tick from, Tick to) const {
        if (calendar == nullptr) return to - from;
        return core::clamped(mirror_ ? calendar->before(*mirror_ - from) -
                                           calendar->before(*mirror_ - to)
                                     : calendar->before(to) - calendar->before(from));
    }

    [[nodiscard]] bool has_room(const core::TaskMode& mode, Tick start, Tick end) const {
        return std::ranges::all_of(mode.demands, [&](core::Use use) {
            const auto row = free_[use.resource].begin();
            return std::all_of(row + start, row + end,
                               [&](core::Units free) { return free >= use.amount; });
        });
    }

    [[nodiscard]] bool meets_arcs(int id, const Candidate& candidate) const {
        const auto time_of = [&](int task, Point point) {
            const bool is_end = (point == Point::end) != mirror_.has_value();
            return is_end ? candidate.end[task] : candidate.solution.start[task];
        };
        return std::ranges::all_of(instance_.arcs, [&](const core::Arc& arc) {
            if ((mirror_ ? arc.from : arc.to) != id) return true;
            const Tick distance = worked(arc.calendar, time_of(arc.from, arc.from_point),
                                         time_of(arc.to, arc.to_point));
            return (mirror_ ? -distance : distance) >=
                   (arc.calendar == nullptr ? arc.lag : arc.working_lag);
        });
    }

    const Instance& instance_;
    std::optional<Tick> mirror_;
    std::vector<std::vector<core::Units>> free_;
};

/// Decodes the same lists with a decoder of each kind, in one direction.
class ProfileTrial {
public:
    ProfileTrial(const Instance& instance, decoders::Direction direction, std::uint64_t seed)
        : instance_(instance),
          is_forward_(direction == decoders::Direction::forward),
          network_(instance, core::Graph(instance), direction),
          kinds_(decoders::usable_profiles(instance)),
          seed_(seed),
          random_(seed) {
        const auto breaks =
            instance.calendars.empty() ? decoders::Breaks::ignored : decoders::Breaks::observed;
        for (const ProfileKind kind : kinds_)
            decoders_.push_back(
                make_decoder(instance, network_, instance.renewables, kind, breaks));
    }

    void compare(bool chooses_modes, ProfileComparison& outcome) {
        const Candidate list = random_list();
        std::vector<Tick> release(instance_.size());
        for (Tick& time : release)
            time = random_.chance(0.1) ? random_.below(instance_.horizon / 2) : 0;
        std::optional<Tick> mirror;
        if (!is_forward_) mirror = random_.below(instance_.horizon);
        for (std::size_t k = 0; k < kinds_.size(); ++k) {
            if (mirror) decoders_[k]->mirror_about(*mirror);
            Candidate actual = list;
            const Tick makespan = chooses_modes ? decode_choosing(*decoders_[k], actual, release)
                                                : decoders_[k]->decode(actual, release);
            if (k == 0 || actual.solution.mode != expected_.solution.mode) {
                expected_ = actual;
                expected_.makespan = NaiveScheme(instance_, mirror).decode(expected_, release);
                // A decoder that outgrows its table starts again, and draws other random numbers.
                if (k > 0 && std::ssize(instance_.renewables) < resources_to_outgrow)
                    note("modes", kinds_[k], outcome);
            }
            judge(actual, makespan, kinds_[k], outcome);
        }
    }

private:
    Candidate random_list() {
        const int size = instance_.size();
        Candidate list;
        list.order.resize(size);
        list.solution.start.resize(size);
        list.end.resize(size + 1);
        std::iota(list.order.begin(), list.order.end(), 0);
        if (!is_forward_) std::ranges::reverse(list.order);
        for (const core::Task& task : instance_.tasks)
            list.solution.mode.push_back(random_.below(task.modes.size()));
        return list;
    }

    Tick decode_choosing(decoders::Decoder& decoder, Candidate& candidate,
                         std::span<const Tick> release) const {
        Random random(seed_);
        decoders::ModeChooser chooser(instance_, random);
        if (chooser.has_choices()) chooser.begin(candidate, true);
        return decoder.decode(candidate, release, chooser);
    }

    void judge(const Candidate& actual, Tick makespan, ProfileKind kind,
               ProfileComparison& outcome) const {
        if (makespan != expected_.makespan) note("makespan", kind, outcome);
        if (makespan == core::end_of_time) return;
        if (actual.solution.start != expected_.solution.start || actual.end != expected_.end)
            note("times", kind, outcome);
        ++outcome.schedules;
        outcome.vector_schedules += kind == ProfileKind::vector ? 1 : 0;
        for (const int id : actual.order) {
            const Tick work = instance_.tasks[id].modes[actual.solution.mode[id]].duration;
            outcome.pauses += actual.end[id] - actual.solution.start[id] > work ? 1 : 0;
        }
    }

    void note(const std::string& what, ProfileKind kind, ProfileComparison& outcome) const {
        outcome.differences.push_back("seed " + std::to_string(seed_) + ", profile " +
                                      std::to_string(static_cast<int>(kind)) +
                                      (is_forward_ ? ", forwards" : ", backwards") + ": wrong " +
                                      what);
    }

    const Instance& instance_;
    bool is_forward_;
    decoders::Network network_;
    std::vector<ProfileKind> kinds_;
    std::vector<std::unique_ptr<decoders::Decoder>> decoders_;
    std::uint64_t seed_;
    Random random_;
    Candidate expected_;
};

}  // namespace

ProfileComparison compare_profiles(std::uint64_t seeds, bool with_calendars) {
    ProfileComparison outcome;
    for (std::uint64_t seed = 0; seed < seeds && outcome.differences.empty(); ++seed) {
        const Instance instance = random_instance(seed, with_calendars);
        for (const auto direction : {decoders::Direction::forward, decoders::Direction::backward}) {
            ProfileTrial trial(instance, direction, seed);
            for (const bool chooses_modes : {false, true, false})
                trial.compare(chooses_modes, outcome);
        }
    }
    return outcome;
}

}  // namespace tightspan::testing
