// Reads MS Project's XML format (MSPDI).
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/code_page.hpp"
#include "formats/format.hpp"
#include "formats/mspdi/calendars.hpp"
#include "formats/text.hpp"
#include "plan/dates.hpp"
#include "plan/outline.hpp"
#include "plan/regime.hpp"
#include "plan/settings.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

using mspdi::Fields;
using plan::add_note;

constexpr std::int64_t fixed_priority = 1000;
constexpr Span tenth_of_minute{6};

enum Constraint : std::uint8_t {
    as_late_as_possible = 1,
    must_start_on,
    must_finish_on,
    start_no_earlier_than,
    start_no_later_than,
    finish_no_earlier_than,
    finish_no_later_than,
};

Share share_of(const Fields& fields, std::string_view name) {
    const double units = fields.real(name).value_or(1);
    if (units < 0 || units * whole_unit > max_amount) fields.fail(name, "from 0 to 100,000");
    return std::llround(units * whole_unit);
}

class Reader {
public:
    Reader(const Fields& project, const PlanOptions& options)
        : project_(project), options_(options) {}

    Plan read() && {
        plan_.name = project_.text(project_.text("Title").empty() ? "Name" : "Title");
        plan_.day = std::chrono::minutes(project_.integer("MinutesPerDay").value_or(0));
        if (plan_.day == Span{}) plan_.day = Plan().day;
        calendars_ = read_calendars(project_, plan_);
        plan::apply_calendar_options(options_, plan_);
        file_start_ = project_.moment("StartDate");
        for (const Fields& task : project_.list("Tasks", "Task")) add_task(task);
        if (plan_.tasks.empty())
            throw InputError("the project has no tasks; add some, or choose another file");
        choose_start();
        for (const Fields& resource : project_.list("Resources", "Resource"))
            add_resource(resource);
        const plan::Outline outline(plan_.tasks);
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            add_progress(id, outline.is_summary(id));
            add_constraint(id);
            for (const Fields& link : fields_[id].each("PredecessorLink")) add_link(link, id);
        }
        for (const Fields& each : project_.list("Assignments", "Assignment")) add_assignment(each);
        note_what_is_left_out();
        return std::move(plan_);
    }

private:
    [[nodiscard]] std::optional<int> calendar_of(const Fields& fields) const {
        const auto found = calendars_.find(fields.integer("CalendarUID").value_or(-1));
        return found == calendars_.end() ? std::nullopt : std::optional(found->second);
    }

    /// Aspose.Tasks writes the first moment of 2000 for "none".
    [[nodiscard]] static std::optional<Moment> given(const Fields& fields, std::string_view name) {
        return fields.text(name) == "2000-01-01T00:00:00" ? std::nullopt : fields.moment(name);
    }

    void add_task(const Fields& fields) {
        const std::optional<std::int64_t> uid = fields.integer("UID");
        if (uid == 0 || fields.flag("IsNull")) return;
        if (!uid) fields.fail("UID", "a number");
        PlanTask task{.id = std::to_string(*uid),
                      .name = fields.text("Name"),
                      .number = fields.text("ID"),
                      .level = static_cast<int>(std::clamp<std::int64_t>(
                          fields.integer("OutlineLevel").value_or(1), 0, 65'535)),
                      .duration = fields.duration("Duration").value_or(Span{}),
                      .elapsed = mspdi::is_elapsed(fields.integer("DurationFormat").value_or(7)),
                      .calendar = calendar_of(fields),
                      .ignores_resource_calendars = fields.flag("IgnoreResourceCalendar"),
                      .deadline = given(fields, "Deadline")};
        if (!fields.flag("Active", true)) {
            inactive_.push_back(plan::label_of(task));
            return;
        }
        const std::optional<Moment> start = fields.moment("Start");
        const std::optional<Moment> finish = fields.moment("Finish");
        if (start && finish && *start <= *finish) task.dates = {*start, *finish};
        if (task.dates && fields.text("Duration").empty()) {
            task.duration =
                plan::Regime(plan_, {task.calendar.value_or(0)}).work_between(*start, *finish);
            task.elapsed = false;
        }
        if (!tasks_.emplace(*uid, plan_.tasks.size()).second)
            fields.fail("UID", "one that no other task has");
        plan_.tasks.push_back(std::move(task));
        fields_.push_back(fields);
    }

    void choose_start() {
        for (const PlanTask& task : plan_.tasks) {
            if (task.dates && !project_.moment("StartDate"))
                file_start_ = std::min(file_start_.value_or(task.dates->start), task.dates->start);
        }
        plan_.start =
            options_.start ? Moment(*options_.start) : file_start_.value_or(plan::today());
        if (!options_.start && !file_start_)
            add_note(plan_.notes,
                     "The file has no dates, so work starts today; --start sets the day");
    }

    void add_progress(int id, bool is_summary) {
        const Fields& fields = fields_[id];
        PlanTask& task = plan_.tasks[id];
        const bool is_manual = fields.flag("Manual");
        if (is_summary) {
            if (is_manual && task.dates) task.earliest_start = task.dates->start;
            return;
        }
        task.has_started = given(fields, "ActualStart") || fields.real("PercentComplete") > 0;
        task.stays_put = task.has_started || is_manual || fields.flag("ExternalTask") ||
                         fields.integer("Priority") == fixed_priority;
        if (task.stays_put && !task.dates) {
            task.stays_put = task.has_started = false;
            add_note(plan_.notes, "It should stay put but has no dates, so it is scheduled", id);
        } else if (task.stays_put) {
            add_note(plan_.notes,
                     task.has_started
                         ? "Work has begun, so it stays put"
                         : "It is manual, external or of priority 1000, so it stays put",
                     id);
        }
        if (fields.flag("IsSubproject"))
            add_note(plan_.notes, "The inserted project counts as one task", id);
    }

    void add_constraint(int id) {
        PlanTask& task = plan_.tasks[id];
        const std::int64_t type = fields_[id].integer("ConstraintType").value_or(0);
        if (task.stays_put) return;
        if (type == as_late_as_possible)
            add_note(plan_.notes, "\"As late as possible\" is taken for as soon as possible", id);
        const std::optional<Moment> date = fields_[id].moment("ConstraintDate");
        if (!date) return;
        if (type == must_start_on || type == start_no_earlier_than) task.earliest_start = date;
        if (type == must_start_on || type == start_no_later_than) task.latest_start = date;
        if (type == must_finish_on || type == finish_no_earlier_than) task.earliest_finish = date;
        if (type == must_finish_on || type == finish_no_later_than) task.latest_finish = date;
    }

    void add_link(const Fields& fields, int to) {
        const auto from = tasks_.find(fields.integer("PredecessorUID").value_or(-1));
        if (from == tasks_.end()) {
            add_note(plan_.notes, "A link from a task that is missing or inactive is ignored", to);
            return;
        }
        using enum LinkKind;
        constexpr std::array kinds{finish_to_finish, finish_to_start, start_to_finish,
                                   start_to_start};
        const std::int64_t type = fields.integer("Type").value_or(1);
        if (type < 0 || type >= std::ssize(kinds)) fields.fail("Type", "0, 1, 2 or 3");
        const std::int64_t format = fields.integer("LagFormat").value_or(7);
        double tenths = fields.real("LinkLag").value_or(0);
        if (mspdi::is_percentage(format))
            tenths *=
                static_cast<double>(plan_.tasks[from->second].duration / tenth_of_minute) / 100;
        plan_.links.push_back({from->second, to, kinds.at(type),
                               std::llround(std::clamp(tenths, -1e15, 1e15)) * tenth_of_minute,
                               mspdi::is_elapsed(format)});
    }

    void add_resource(const Fields& fields) {
        const std::int64_t uid = fields.integer("UID").value_or(0);
        if (uid <= 0 || fields.flag("IsNull")) return;
        if (fields.integer("Type").value_or(1) != 1 || fields.flag("IsCostResource")) {
            resources_.emplace(uid, std::nullopt);
            return;
        }
        PlanResource resource{.name = fields.text("Name"),
                              .capacity = share_of(fields, "MaxUnits"),
                              .calendar = calendar_of(fields)};
        if (resource.name.empty()) resource.name = fmt::format("Resource {}", uid);
        std::vector<Fields> periods = fields.list("AvailabilityPeriods", "AvailabilityPeriod");
        const bool has_periods = !periods.empty();
        if (!has_periods) periods.push_back(fields);
        resource.capacity = 0;
        for (const Fields& period : periods) {
            const Share units = share_of(period, has_periods ? "AvailableUnits" : "MaxUnits");
            if (const std::optional<Moment> from = given(period, "AvailableFrom")) {
                resource.changes[*from] = units;
            } else {
                resource.capacity = units;
            }
            // A period ends with the minute that is named, mostly 23:59.
            if (const std::optional<Moment> to = given(period, "AvailableTo")) {
                const Moment next_day = plan::day_of(*to) + plan::one_day;
                resource.changes.try_emplace(next_day - *to <= Span(60) ? next_day : *to, 0);
            }
        }
        resources_.emplace(uid, plan_.resources.size());
        plan_.resources.push_back(std::move(resource));
    }

    void add_assignment(const Fields& fields) {
        const auto task = tasks_.find(fields.integer("TaskUID").value_or(-1));
        const auto resource = resources_.find(fields.integer("ResourceUID").value_or(-1));
        if (task == tasks_.end() || resource == resources_.end()) return;
        const int id = task->second;
        if (!resource->second) {
            add_note(plan_.notes, "Material and cost resources are not levelled", id);
            return;
        }
        PlanTask& own = plan_.tasks[id];
        auto same = std::ranges::find(own.assignments, *resource->second, &Assignment::resource);
        if (same == own.assignments.end())
            same = own.assignments.insert(same, {*resource->second, 0});
        same->units += share_of(fields, "Units");
        const std::optional<Moment> start = fields.moment("Start");
        const std::optional<Moment> finish = fields.moment("Finish");
        if (fields.integer("WorkContour").value_or(0) != 0) {
            add_note(plan_.notes, "A work contour is taken as its peak units throughout", id);
        } else if (own.dates && start && finish && Dates{*start, *finish} != *own.dates) {
            add_note(plan_.notes, "An assignment for a part of the task is taken for all of it",
                     id);
        }
    }

    void note_what_is_left_out() {
        std::string labels;
        for (const std::string& label : inactive_)
            labels.append(labels.empty() ? "" : ", ").append(label);
        if (!labels.empty())
            plan_.notes.push_back({fmt::format("Inactive tasks are left out: {}", labels)});
        if (!project_.flag("ScheduleFromStart", true))
            add_note(plan_.notes,
                     "The project is planned from its finish, but levelled from its start");
    }

    Fields project_;
    const PlanOptions& options_;
    Plan plan_;
    std::optional<Moment> file_start_;
    /// By UID. A resource that is not levelled has no position.
    std::map<std::int64_t, int> calendars_;
    std::map<std::int64_t, int> tasks_;
    std::map<std::int64_t, std::optional<int>> resources_;
    /// One for each of the plan's tasks.
    std::vector<Fields> fields_;
    std::vector<std::string> inactive_;
};

Match recognise(const Source& source) {
    return trim_front(source.text()).starts_with('<') ? Match::certain : Match::none;
}

/// The code page that the XML declaration names, or else the likeliest.
std::string code_page_of(std::string_view text) {
    const std::string_view declaration = text.substr(0, text.find('>'));
    const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == std::string_view::npos) return likely_code_page(text);
    const std::string_view rest = declaration.substr(open + 1);
    const std::string name = lower_case(rest.substr(0, rest.find_first_of("\"'")));
    return name.starts_with("utf") ? likely_code_page(text) : name;
}

Plan read_mspdi(const Source& source, const PlanOptions& options) {
    std::string text(source.text());
    if (!is_utf8(text))
        text =
            from_code_page(text, options.encoding.empty() ? code_page_of(text) : options.encoding);
    pugi::xml_document document;
    if (const pugi::xml_parse_result parsed = document.load_buffer(
            text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        !parsed) {
        const std::string_view before = std::string_view(text).substr(0, parsed.offset);
        source.fail(std::ranges::count(before, '\n') + 1,
                    fmt::format("the XML is damaged or cut short ({})", parsed.description()));
    }
    const pugi::xml_node root = document.document_element();
    if (local_name(root.name()) != "Project") {
        source.fail(fmt::format("expected MS Project XML, which has the root Project, found {}",
                                excerpt(root.name())));
    }
    if (!options.tables.empty() || !options.columns.empty() || options.date_order)
        source.fail("--resources, --column and --date-order are for spreadsheets");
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
            .recognise = recognise,
            .read_plan = read_mspdi};
}

}  // namespace tightspan::formats
