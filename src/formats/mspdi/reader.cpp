// Reads MS Project's XML format (MSPDI).
#include <fmt/core.h>

#include <algorithm>

#include "formats/format.hpp"
#include "formats/mspdi/calendars.hpp"
#include "formats/mspdi/doubts.hpp"
#include "formats/mspdi/early_starts.hpp"
#include "formats/mspdi/links.hpp"
#include "formats/mspdi/resources.hpp"
#include "formats/mspdi/task_time.hpp"
#include "formats/text.hpp"
#include "plan/dates.hpp"
#include "plan/inactive.hpp"
#include "plan/joint_calendar.hpp"
#include "plan/limits.hpp"
#include "plan/outline.hpp"
#include "plan/settings.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

using mspdi::Fields;
using plan::add_note;
using plan::add_warning;

constexpr std::int64_t fixed_priority = 1000;

class Reader {
public:
    Reader(const Fields& project, const PlanOptions& options)
        : project_(project), options_(options) {}

    Plan read() && {
        plan_.name = project_.text(project_.text("Title").empty() ? "Name" : "Title");
        plan_.day = std::chrono::minutes(project_.integer("MinutesPerDay").value_or(0));
        if (plan_.day == Span{}) plan_.day = Plan().day;
        calendars_ = read_calendars(project_, options_, plan_);
        // The dates in the file go with its calendars as they were before any option changed them.
        Plan saved{.calendars = plan_.calendars, .day = plan_.day};
        plan::apply_calendar_options(options_, plan_);
        add_tasks(saved.day);
        choose_start();
        const std::vector<bool> is_scarce =
            read_resources(project_, calendars_, tasks_, options_, plan_);
        saved.resources = plan_.resources;
        heed_fixed_durations(fields_, saved, plan_);
        const plan::Outline outline(plan_.tasks);
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            add_progress(id, outline.is_summary(id));
            add_constraint(id);
        }
        if (!options_.start) mspdi::allow_early_starts(plan_);
        mspdi::warn_of_doubts({project_, fields_, saved, is_scarce}, plan_);
        return std::move(plan_);
    }

private:
    /// Adds the active tasks and their links.
    void add_tasks(Span day) {
        const std::vector<Fields> rows = project_.list("Tasks", "Task");
        plan::task_limit.require(rows.size());
        for (const Fields& row : rows) add_task(row, day);
        read_links(fields_, tasks_, plan_);
        std::vector<bool> is_inactive;
        is_inactive.reserve(fields_.size());
        for (const Fields& fields : fields_) is_inactive.push_back(!fields.flag("Active", true));
        plan::leave_out_inactive(plan_, std::move(is_inactive));
        if (plan_.tasks.empty())
            throw InputError("the project has no tasks; add some, or choose another file");
        std::vector<Fields> active;
        mspdi::Positions positions;
        for (const PlanTask& task : plan_.tasks) {
            const std::int64_t uid = std::stoll(task.id);
            positions.emplace(uid, active.size());
            active.push_back(fields_[tasks_.at(uid)]);
        }
        fields_ = std::move(active);
        tasks_ = std::move(positions);
    }

    static int level_of(const Fields& fields) {
        const std::int64_t by_number = 1 + std::ranges::count(fields.text("OutlineNumber"), '.');
        const std::int64_t level =
            std::max<std::int64_t>(fields.integer("OutlineLevel").value_or(by_number), 0);
        plan::outline_limit.require(level);
        return static_cast<int>(level);
    }

    void add_task(const Fields& fields, Span day) {
        const std::optional<std::int64_t> uid = fields.integer("UID");
        if (fields.flag("IsNull")) return;
        if (!uid) fields.fail("UID", "a number");
        if (uid == 0) {
            if (fields.integer("OutlineLevel") > 0 && !fields.flag("Summary"))
                add_warning(
                    plan_,
                    "The task with the UID 0 is taken for the project's summary, and is left out");
            return;
        }
        const int id = static_cast<int>(plan_.tasks.size());
        if (!tasks_.emplace(*uid, id).second) fields.fail("UID", "one that no other task has");
        fields_.push_back(fields);
        PlanTask& task = plan_.tasks.emplace_back(
            PlanTask{.id = std::to_string(*uid),
                     .name = fields.text("Name"),
                     .number = fields.text("ID"),
                     .level = level_of(fields),
                     .elapsed = mspdi::is_elapsed(fields.integer("DurationFormat").value_or(7)),
                     .calendar = fields.position("CalendarUID", calendars_),
                     .ignores_resource_calendars = fields.flag("IgnoreResourceCalendar"),
                     .deadline = fields.given_moment("Deadline")});
        if (lacks_calendar(fields, calendars_))
            add_warning(plan_, "Its calendar is missing, so it is scheduled without one of its own",
                        id);
        const std::optional<Moment> start = fields.moment("Start");
        const std::optional<Moment> finish = fields.moment("Finish");
        if (start && finish && *start <= *finish) task.dates = {*start, *finish};
        add_duration(id, day);
    }

    void add_duration(int id, Span day) {
        const Fields& fields = fields_[id];
        PlanTask& task = plan_.tasks[id];
        const bool is_stated = !fields.text("Duration").empty();
        if (!is_stated && task.dates) {
            task.duration = task.elapsed ? task.dates->finish - task.dates->start
                                         : plan::JointCalendar(plan_, {task.calendar.value_or(0)})
                                               .work_between(task.dates->start, task.dates->finish);
            return;
        }
        const std::string_view name = is_stated ? "Duration" : "ManualDuration";
        const Span on_the_clock = fields.duration(name).value_or(Span{});
        task.duration = task.elapsed ? on_the_clock : fields.duration(name, day).value_or(Span{});
        if (task.duration != on_the_clock)
            add_warning(plan_,
                        "Its duration is written in days, which are taken for working days and not "
                        "for 24 hours of work each",
                        id);
    }

    void choose_start() {
        const std::optional<Moment> stated = project_.moment("StartDate");
        std::optional<Moment> first = stated;
        for (const PlanTask& task : plan_.tasks) {
            if (task.dates && !stated)
                first = std::min(first.value_or(task.dates->start), task.dates->start);
        }
        plan_.start = options_.start ? Moment(*options_.start) : first.value_or(plan::today());
        if (!options_.start && !first)
            add_warning(plan_, "The file has no dates, so work starts today; --start sets the day");
    }

    /// Completes the dates of a task that stays put. What has really happened overrides the plan.
    static void pin_dates(const Fields& fields, const plan::JointCalendar& time, PlanTask& task) {
        constexpr Moment none = Moment::min();
        Dates dates{fields.moment("Start").value_or(none), fields.moment("Finish").value_or(none)};
        if (dates.start == none && fields.flag("Manual")) {
            dates = {fields.given_moment("ManualStart").value_or(none),
                     fields.given_moment("ManualFinish").value_or(none)};
        }
        const auto overrides = [&](Moment actual, Moment planned) {
            return actual != none &&
                   (planned == none || time.work_between(planned, actual) != Span{});
        };
        const Dates actual{fields.given_moment("ActualStart").value_or(none),
                           fields.given_moment("ActualFinish").value_or(none)};
        if (overrides(actual.start, dates.start)) dates = {actual.start, none};
        if (overrides(actual.finish, dates.finish)) dates.finish = actual.finish;
        if (dates.start == none) return;
        if (dates.finish == none) dates.finish = time.after_work(dates.start, task.duration);
        if (dates.start <= dates.finish) task.dates = dates;
    }

    void add_progress(int id, bool is_summary) {
        const Fields& fields = fields_[id];
        PlanTask& task = plan_.tasks[id];
        const bool is_manual = fields.flag("Manual");
        if (is_summary) {
            if (is_manual && task.dates) task.earliest_start = task.dates->start;
            return;
        }
        task.has_started =
            fields.given_moment("ActualStart") || fields.given_moment("ActualFinish") ||
            fields.real("PercentComplete") > 0 || fields.duration("ActualDuration") > Span{};
        task.stays_put = task.has_started || is_manual || fields.flag("ExternalTask") ||
                         fields.integer("Priority") == fixed_priority;
        if (task.stays_put) pin_dates(fields, mspdi::working_time_of(plan_, task), task);
        if (task.stays_put && !task.dates) {
            task.stays_put = task.has_started = false;
            add_warning(plan_, "It should stay put but has no dates, so it is scheduled", id);
        } else if (task.stays_put) {
            task.earliest_start.reset();
            add_note(plan_.notes,
                     task.has_started
                         ? "Work has begun, so it stays put"
                         : "It is manual, external or of priority 1000, so it stays put",
                     id);
        }
        if (fields.flag("IsSubproject"))
            add_warning(plan_, "The inserted project counts as one task", id);
    }

    void add_constraint(int id) {
        PlanTask& task = plan_.tasks[id];
        const std::int64_t type = fields_[id].integer("ConstraintType").value_or(0);
        if (task.stays_put || type <= 0) return;
        using enum mspdi::Constraint;
        if (type == as_late_as_possible) {
            add_warning(plan_, "\"As late as possible\" is taken for as soon as possible", id);
            return;
        }
        const std::optional<Moment> date = fields_[id].moment("ConstraintDate");
        if (!date || type > finish_no_later_than) {
            add_warning(plan_, "A constraint without a date, or of an unknown type, is ignored",
                        id);
            return;
        }
        if (type == must_start_on || type == start_no_earlier_than)
            task.earliest_start = std::max(task.earliest_start, date);
        if (type == must_start_on || type == start_no_later_than) task.latest_start = date;
        if (type == must_finish_on || type == finish_no_earlier_than) task.earliest_finish = date;
        if (type == must_finish_on || type == finish_no_later_than) task.latest_finish = date;
    }

    Fields project_;
    const PlanOptions& options_;
    Plan plan_;
    mspdi::Positions calendars_;
    mspdi::Positions tasks_;
    /// One for each of the plan's tasks.
    std::vector<Fields> fields_;
};

Match recognise_mspdi(const Source& source) {
    const std::string_view head = source.head();
    if (!head.starts_with('<')) return Match::none;
    const bool has_root = head.find("<Project") != std::string_view::npos ||
                          head.find(":Project") != std::string_view::npos;
    return has_root ? Match::certain : Match::possible;
}

pugi::xml_document document_of(const Source& source, const PlanOptions& options) {
    pugi::xml_document document;
    std::optional<XmlFault> fault;
    try {
        fault = load_xml(xml_in_utf8(source.text(), options.encoding), document);
    } catch (const InputError& error) {
        source.fail(error.what());
    }
    if (fault) source.fail(fault->line, fault->complaint);
    return document;
}

Plan read_mspdi(const Source& source, const PlanOptions& options) {
    const pugi::xml_document document = document_of(source, options);
    const pugi::xml_node root = document.document_element();
    if (local_name(root.name()) != "Project") {
        source.fail(fmt::format("expected MS Project XML, which has the root Project, found {}",
                                excerpt(root.name())));
    }
    refuse_sheet_options(source, options);
    try {
        return Reader(Fields(root), options).read();
    } catch (const InputError& error) {
        source.fail(error.what());
    }
}

}  // namespace

Format mspdi_format() {
    return {.name = "mspdi",
            .summary = "MS Project XML",
            .suffixes = {".xml"},
            .recognise = recognise_mspdi,
            .read_plan = read_mspdi};
}

}  // namespace tightspan::formats
