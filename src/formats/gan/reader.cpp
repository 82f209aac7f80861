// Reads GanttProject's files. A task's id is the file's plus 1, since the file counts from 0 and MS
// Project keeps the UID 0 for the project itself.
#include <fmt/core.h>

#include <algorithm>

#include "formats/foreign.hpp"
#include "formats/format.hpp"
#include "formats/gan/calendar.hpp"
#include "formats/gan/resources.hpp"
#include "formats/gzip.hpp"
#include "formats/mspdi/from_plan.hpp"
#include "formats/priorities.hpp"
#include "formats/text.hpp"
#include "model/access.hpp"
#include "plan/dates.hpp"
#include "plan/joint_calendar.hpp"
#include "plan/limits.hpp"
#include "plan/notes.hpp"
#include "plan/validate.hpp"

namespace tightspan::formats {
namespace gan {
namespace {

constexpr model::Limit gan_node_limit{10'000'000, "XML nodes"};
/// The most working days in a duration or a lag.
constexpr int most_days = 365'000;

class ProjectReader {
public:
    ProjectReader(pugi::xml_node project, const PlanOptions& options)
        : project_(project), options_(options) {}

    Plan read() && {
        plan_.name = Element{project_}.text("name");
        const YearlyHolidays holidays = read_calendar(project_, options_, plan_);
        const Element tasks{project_.child("tasks")};
        if (!tasks.text("empty-milestones").empty())
            empty_milestones_ = tasks.flag("empty-milestones");
        add_tasks(tasks.node, std::nullopt);
        if (rows_.empty())
            throw InputError("the project has no tasks; add some, or choose another file");
        first_day_ = std::ranges::min(rows_, {}, &TaskRow::start).start;
        plan_.start = options_.start.value_or(first_day_);
        add_links();
        read_resources(project_, positions_, plan_);
        add_yearly_holidays(holidays, std::min(first_day_, plan::day_of(plan_.start)),
                            last_fixed_day(), all_work(), plan_);
        const plan::JointCalendar time(plan_, {0});
        for (int id = 0; id < std::ssize(rows_); ++id) add_dates(id, time);
        keep_own_starts(time);
        plan::validate(plan_);
        if (!options_.ignore_resources) warn_of_priorities(plan_, priorities_);
        plan_.source = mspdi::from_plan(plan_, percent_complete_);
        return std::move(plan_);
    }

private:
    struct TaskRow {
        pugi::xml_node node;
        std::optional<int> parent;
        Day start;
        bool is_summary = false;
        /// Its start in the file follows from its links, or from those of a summary above it.
        bool is_driven = false;
    };

    void add_tasks(pugi::xml_node holder, std::optional<int> parent) {
        for (const pugi::xml_node node : holder.children("task")) {
            const Element element{node};
            const int position = static_cast<int>(rows_.size());
            element.require(plan::task_limit, rows_.size() + 1);
            if (!positions_.emplace(element.id("id"), position).second)
                element.fail("id", "one that no other task has");
            rows_.push_back({node, parent, element.day("start"), !node.child("task").empty()});
            PlanTask task{.id = std::to_string(element.id("id") + 1),
                          .name = std::string(element.text("name")),
                          .number = std::to_string(position + 1),
                          .level = parent ? plan_.tasks[*parent].level + 1 : 1,
                          .duration = duration_of(element, position)};
            if (element.integer("thirdDate-constraint", 0, 1, 0) == 1 &&
                !element.text("thirdDate").empty())
                task.earliest_start = element.day("thirdDate");
            plan_.tasks.push_back(std::move(task));
            percent_complete_.push_back(element.integer("complete", 0, 100, 0));
            priorities_.emplace_back(element.text("priority").empty() ? "1"
                                                                      : element.text("priority"));
            add_tasks(node, position);
        }
    }

    Span duration_of(const Element& task, int id) {
        const bool is_milestone = task.flag("meeting") && !rows_[id].is_summary;
        const int days =
            task.integer("duration", 0, most_days,
                         is_milestone || rows_[id].is_summary ? std::optional(0) : std::nullopt);
        if (!is_milestone || days == 0) return days * plan_.day;
        if (empty_milestones_ == true) return {};
        if (!empty_milestones_) {
            plan::add_warning(
                plan_, "This milestone takes time, as in the old versions of GanttProject", id);
        }
        return days * plan_.day;
    }

    /// A link stands within its predecessor, and names its successor.
    void add_links() {
        using enum LinkKind;
        constexpr std::array kinds{start_to_start, finish_to_start, finish_to_finish,
                                   start_to_finish};
        for (int from = 0; from < std::ssize(rows_); ++from) {
            for (const pugi::xml_node node : rows_[from].node.children("depend")) {
                const Element link{node};
                const auto to = positions_.find(link.id("id"));
                if (to == positions_.end()) {
                    plan::add_warning(plan_, "A link to a task that is missing is ignored", from);
                    continue;
                }
                plan_.links.push_back(
                    {from, to->second, kinds.at(link.integer("type", 1, 4, 2) - 1),
                     link.integer("difference", -most_days, most_days, 0) * plan_.day});
                // A strong link pulls its successor along. A rubber one only pushes it.
                rows_[to->second].is_driven |= lower_case(link.text("hardness")) != "rubber";
            }
        }
    }

    /// After this day, nothing but links and other tasks can make a task wait.
    [[nodiscard]] Day last_fixed_day() const {
        Day last =
            std::max(plan::day_of(plan_.start), std::ranges::max(rows_, {}, &TaskRow::start).start);
        for (const PlanTask& task : plan_.tasks)
            last = std::max(last, plan::day_of(task.earliest_start.value_or(last)));
        for (const WorkCalendar& calendar : plan_.calendars) {
            if (calendar.base) last = std::max(last, calendar.exceptions.rbegin()->first);
        }
        return last;
    }

    /// More working time than all tasks and lags take, one after the other.
    [[nodiscard]] Span all_work() const {
        Span work = plan_.day;
        for (const PlanTask& task : plan_.tasks) work += task.duration;
        for (const PlanLink& link : plan_.links) work += std::chrono::abs(link.lag);
        return work;
    }

    void add_dates(int id, const plan::JointCalendar& time) {
        PlanTask& task = plan_.tasks[id];
        const Moment start = time.next_work(rows_[id].start);
        task.dates = {start, time.after_work(start, task.duration)};
        if (rows_[id].is_summary || percent_complete_[id] == 0) return;
        task.stays_put = task.has_started = true;
        plan::add_note(plan_.notes, "Work has begun, so it stays put", id);
    }

    /// GanttProject leaves a task where the planner put it, unless a link moves it. The date may be
    /// an appointment, so it is kept as an earliest start. The plan's first day binds no task.
    void keep_own_starts(const plan::JointCalendar& time) {
        for (const PlanLink& link : plan_.links) {
            const Dates& from = *plan_.tasks[link.from].dates;
            const Dates& to = *plan_.tasks[link.to].dates;
            bool& is_driven = rows_[link.to].is_driven;
            is_driven = is_driven ||
                        time.work_between(
                            model::leaves_finish(link.kind) ? from.finish : from.start,
                            model::reaches_finish(link.kind) ? to.finish : to.start) <= link.lag;
        }
        const Moment first_start = time.next_work(first_day_);
        for (int id = 0; id < std::ssize(rows_); ++id) {
            TaskRow& row = rows_[id];
            PlanTask& task = plan_.tasks[id];
            const Moment start = task.dates->start;
            if (row.parent && rows_[*row.parent].is_driven)
                row.is_driven |= start <= plan_.tasks[*row.parent].dates->start;
            if (task.earliest_start) row.is_driven |= start <= time.next_work(*task.earliest_start);
            if (row.is_driven || row.is_summary || task.stays_put || start <= first_start ||
                row.start <= plan_.start)
                continue;
            task.earliest_start = row.start;
            plan::add_warning(plan_,
                              "No link explains its start in the file, so that date is kept as its "
                              "earliest start; a strong link into it would let it move earlier",
                              id);
        }
    }

    pugi::xml_node project_;
    const PlanOptions& options_;
    Plan plan_;
    Positions positions_;
    Day first_day_;
    /// Whether milestones take no time. Old versions, in which they took a day, do not say.
    std::optional<bool> empty_milestones_;
    // These three have an entry for each of the plan's tasks.
    std::vector<TaskRow> rows_;
    std::vector<int> percent_complete_;
    std::vector<std::string> priorities_;
};

Match recognise(const Source& source) {
    if (root_name(source.head()) != "project") return Match::none;
    // The files of several build tools have the same root.
    const bool has_tasks = source.text().find("<task") != std::string_view::npos;
    return has_tasks || content_suffix(source.origin()) == ".gan" ? Match::named : Match::none;
}

Plan read_file(const Source& source, const PlanOptions& options) {
    refuse_sheet_options(source, options);
    std::string text;
    std::optional<XmlFault> fault;
    try {
        text = xml_in_utf8(source.text(), options.encoding);
        pugi::xml_document document;
        fault = load_xml(text, document, gan_node_limit);
        const pugi::xml_node root = document.document_element();
        if (!fault && root.name() != std::string_view("project")) {
            throw InputError(
                fmt::format("expected a GanttProject file, which has the root project, found {}",
                            excerpt(root.name())));
        }
        if (!fault) return ProjectReader(root, options).read();
    } catch (const FaultAtOffset& error) {
        const std::string_view before = std::string_view(text).substr(0, error.offset);
        source.fail(std::ranges::count(before, '\n') + 1, error.what());
    } catch (const InputError& error) {
        source.fail(error.what());
    }
    source.fail(fault->line, fault->complaint);
}

}  // namespace
}  // namespace gan

Format gan_format() {
    return {.name = "gan",
            .summary = "GanttProject",
            .suffixes = {".gan"},
            .recognise = gan::recognise,
            .read_plan = gan::read_file};
}

}  // namespace tightspan::formats
