// The table of tasks, without its links.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/sheet/draft.hpp"
#include "formats/text.hpp"
#include "plan/dates.hpp"
#include "plan/outline.hpp"
#include "plan/regime.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats::sheet {
namespace {

using plan::add_note;

/// A numeric column with one of these words in its heading, or a higher number, is no demand.
constexpr std::string_view other_quantities =
    " id uid no nr # wbs cost costs price rate budget eur usd gbp priority work hours effort days "
    "weeks duration estimate slack float lag phase stage level week month year sprint points % "
    "percent complete progress order rank risk weight quantity qty area floor zone start finish "
    "end "
    "milestone critical active summary optimistic pessimistic likely min max total ";
constexpr Share largest_likely_demand = 1000 * whole_unit;

bool looks_like_demand(const Table& table, std::size_t column) {
    const std::string heading = simplified(table.heading(column));
    const auto is_other = [](std::string_view word) {
        return other_quantities.find(fmt::format(" {} ", word)) != std::string_view::npos;
    };
    if (heading.empty() || std::ranges::any_of(split_list(heading, " "), is_other)) return false;
    bool has_number = false;
    for (const Row& row : table.rows()) {
        const std::string_view cell = table.cell(row, column);
        if (says_nothing(cell)) continue;
        if (typed_share(cell).value_or(max_amount) > largest_likely_demand) return false;
        has_number = true;
    }
    return has_number;
}

void find_demand_columns(Table& table, const Draft& draft) {
    const auto is_resource = [&](std::string_view heading) {
        return draft.resources.find(heading) ||
               std::ranges::any_of(draft.options.capacities, [&](const auto& given) {
                   return folded(given.first) == folded(heading);
               });
    };
    // A column such as "Workers" may hold counts in place of names.
    if (const std::size_t column = table.column(Role::resources);
        column < table.width() && looks_like_demand(table, column) &&
        !simplified(table.heading(column)).starts_with("resource"))
        table.set_role(column, Role::demand);
    for (std::size_t column = 0; column < table.width(); ++column) {
        if (table.role(column) == Role::unknown &&
            (is_resource(table.heading(column)) ||
             (!table.has(Role::resources) && looks_like_demand(table, column))))
            table.set_role(column, Role::demand);
    }
}

class TaskReader {
public:
    TaskReader(const Table& table, Draft& draft) : table_(table), draft_(draft), plan_(draft.plan) {
        const std::string heading = simplified(table.heading(table.column(Role::duration)));
        for (const std::string_view word : split_list(heading, " ")) {
            const std::optional<Length> unit = typed_length(fmt::format("1 {}", word), draft.units);
            if (unit && !unit->elapsed && word != "min") usual_unit_ = word;
        }
    }

    void read() {
        collect_rows();
        set_levels();
        drop_headings();
        if (plan_.tasks.empty())
            throw InputError(
                fmt::format("{}: there are no tasks below the headings", table_.sheet().place));
        name_tasks();
        const plan::Outline outline(plan_.tasks);
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            read_times(id, outline.is_summary(id));
            read_limits(id);
            read_demands(id);
        }
    }

private:
    [[nodiscard]] std::string_view cell(int task, Role role) const {
        return table_.cell(*draft_.rows[task], role);
    }

    void collect_rows() {
        for (const Row& row : table_.rows()) {
            const std::string_view id = table_.cell(row, Role::id);
            const std::string_view name = table_.cell(row, Role::name);
            const std::string title = simplified(id.empty() ? name : id);
            const bool is_total =
                (id.empty() || name.empty()) && (title == "total" || title == "sum");
            const bool is_repeat =
                table_.has(Role::duration) &&
                table_.cell(row, Role::duration) == table_.heading(table_.column(Role::duration));
            if ((id.empty() && name.empty()) || is_total || is_repeat) {
                skipped_.push_back(row.number);
                continue;
            }
            plan_.tasks.push_back({std::string(id), std::string(name)});
            draft_.rows.push_back(&row);
        }
    }

    [[nodiscard]] int indent_of(int task) const {
        const std::vector<Cell>& cells = draft_.rows[task]->cells;
        const std::size_t column = table_.column(Role::name);
        if (column >= std::min(cells.size(), table_.width())) return 0;
        const std::string& text = cells[column].text;
        const auto blanks = static_cast<int>(text.size() - trim_front(text).size());
        // One blank is a slip.
        return cells[column].indent + blanks / 2;
    }

    void set_levels() {
        std::vector<int> above;
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            PlanTask& task = plan_.tasks[id];
            if (const std::string_view level = cell(id, Role::level); !level.empty()) {
                const std::optional<double> number = typed_number(level);
                if (!number || *number < 0 || *number > 1000)
                    table_.fail_expecting(*draft_.rows[id], Role::level,
                                          "an outline level such as 2");
                task.level = static_cast<int>(*number);
                continue;
            }
            const auto holds = [&](int other) {
                return indent_of(other) < indent_of(id) ||
                       (!plan_.tasks[other].id.empty() &&
                        task.id.starts_with(plan_.tasks[other].id + '.'));
            };
            while (!above.empty() && !holds(above.back())) above.pop_back();
            above.push_back(id);
            task.level = static_cast<int>(above.size());
            if (task.level > 1 && above[task.level - 2] == id - 1)
                add_note(summaries_,
                         "It is taken for a summary of the indented or numbered tasks below it",
                         id - 1);
        }
    }

    /// A row with a name and nothing else, and no task below it, only divides the list.
    void drop_headings() {
        const plan::Outline outline(plan_.tasks);
        std::vector<int> positions(plan_.tasks.size());
        int kept = 0;
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            const std::vector<Cell>& cells = draft_.rows[id]->cells;
            const auto filled = std::ranges::count_if(
                cells, [](const Cell& each) { return !trimmed(each.text).empty(); });
            if (filled == 1 && !outline.is_summary(id)) {
                skipped_.push_back(draft_.rows[id]->number);
                continue;
            }
            positions[id] = kept;
            std::swap(plan_.tasks[kept], plan_.tasks[id]);
            draft_.rows[kept++] = draft_.rows[id];
        }
        plan_.tasks.erase(plan_.tasks.begin() + kept, plan_.tasks.end());
        draft_.rows.resize(kept);
        for (Note& note : summaries_) {
            for (int& task : note.tasks) task = positions[task];
            plan_.notes.push_back(note);
        }
        std::ranges::sort(skipped_);
        if (!skipped_.empty()) {
            plan_.notes.push_back({fmt::format("These rows are no tasks, and are ignored: {}",
                                               fmt::join(skipped_, ", "))});
        }
    }

    /// Without ids, a task is known by its name if all names differ, and by its place anyway.
    void name_tasks() {
        std::set<std::string> names;
        for (const PlanTask& task : plan_.tasks) names.insert(task.name);
        const bool names_are_keys = !table_.has(Role::id) && names.size() == plan_.tasks.size();
        std::set<std::string> ids;
        for (int id = 0; id < std::ssize(plan_.tasks); ++id) {
            PlanTask& task = plan_.tasks[id];
            if (names_are_keys) {
                task.id = task.name;
                task.number = std::to_string(id + 1);
            } else if (task.id.empty()) {
                task.id = table_.has(Role::id) ? fmt::format("row {}", draft_.rows[id]->number)
                                               : std::to_string(id + 1);
            }
            if (!ids.insert(task.id).second)
                table_.fail_expecting(*draft_.rows[id], Role::id, "an id that no other task has");
            draft_.tasks.add_id(task.id, id);
            draft_.tasks.add_name(task.name, id);
        }
        for (int id = 0; id < std::ssize(plan_.tasks); ++id)
            draft_.tasks.add_id(plan_.tasks[id].number, id);
    }

    void read_times(int id, bool is_summary) {
        const Row& row = *draft_.rows[id];
        PlanTask& task = plan_.tasks[id];
        const plan::Regime regime(plan_, {0});
        const std::optional<Moment> start = draft_.moment_in(table_, row, Role::start, true);
        std::optional<Moment> finish = draft_.moment_in(table_, row, Role::finish, false);
        const std::string_view text = cell(id, Role::duration);
        if (const auto length = typed_length(text, draft_.units, usual_unit_)) {
            task.duration = length->span;
            task.elapsed = length->elapsed;
        } else if (says_nothing(text) && start && finish >= start) {
            task.duration = regime.work_between(*start, *finish);
        } else if (simplified(text) != "milestone" && !(is_summary && says_nothing(text))) {
            table_.fail_expecting(row, table_.has(Role::duration) ? Role::duration : Role::finish,
                                  table_.has(Role::duration)
                                      ? "a duration such as 3, 2.5 days, 4h or 1 wk"
                                      : "a finish that follows a start");
        }
        if (start && finish < start)
            finish =
                task.elapsed ? *start + task.duration : regime.after_work(*start, task.duration);
        if (start)
            task.dates = {task.duration == Span{} && !is_summary ? *finish : *start, *finish};
        if (!is_summary) read_progress(id);
    }

    void read_progress(int id) {
        PlanTask& task = plan_.tasks[id];
        const std::string_view text = cell(id, Role::complete);
        if (says_nothing(text)) return;
        std::optional<Share> done = typed_share(text);
        if (done && !text.ends_with('%') && counts_percent()) *done /= 100;
        if (!done || done > whole_unit)
            table_.fail_expecting(*draft_.rows[id], Role::complete, "a share such as 50%");
        if (done == 0) return;
        if (task.dates) {
            task.stays_put = task.has_started = true;
            add_note(plan_.notes, "Work has begun, so it stays put", id);
        } else {
            task.duration = std::chrono::ceil<std::chrono::minutes>(
                task.duration * (whole_unit - *done) / whole_unit);
            add_note(plan_.notes,
                     "Work has begun but has no start date, so only what remains is scheduled", id);
        }
    }

    /// Whether a bare 1 in the column is 1% and not all.
    bool counts_percent() {
        if (!counts_percent_) {
            counts_percent_ = std::ranges::any_of(draft_.rows, [&](const Row* row) {
                return typed_number(table_.cell(*row, Role::complete)) > 1;
            });
        }
        return *counts_percent_;
    }

    void read_limits(int id) {
        const Row& row = *draft_.rows[id];
        PlanTask& task = plan_.tasks[id];
        task.deadline = draft_.moment_in(table_, row, Role::deadline, false);
        task.earliest_start = draft_.moment_in(table_, row, Role::earliest_start, true);
        const std::string type = simplified(cell(id, Role::constraint_type));
        if (type.empty() || type == "as soon as possible" || type == "asap") return;
        if (type == "as late as possible" || type == "alap") {
            add_note(plan_.notes, "\"As late as possible\" is taken for as soon as possible", id);
            return;
        }
        constexpr auto types = std::to_array<std::string_view>(
            {"must start on", "start no earlier than", "start no later than", "must finish on",
             "finish no earlier than", "finish no later than"});
        const auto place = std::ranges::find(types, type) - types.begin();
        if (place == std::ssize(types))
            table_.fail_expecting(row, Role::constraint_type,
                                  "a type such as Start No Earlier Than");
        const bool on_start = place < 3;
        const std::optional<Moment> date =
            draft_.moment_in(table_, row, Role::constraint_date, on_start);
        if (!date) table_.fail_expecting(row, Role::constraint_date, "the date of the constraint");
        std::optional<Moment>& earliest = on_start ? task.earliest_start : task.earliest_finish;
        if (place % 3 != 2) earliest = std::max(earliest, date);
        if (place % 3 != 1) (on_start ? task.latest_start : task.latest_finish) = date;
    }

    void read_demands(int id) {
        const Row& row = *draft_.rows[id];
        for (std::size_t column = 0; column < table_.width(); ++column) {
            std::string_view text = table_.cell(row, column);
            if (says_nothing(text)) continue;
            if (table_.role(column) == Role::demand) {
                const std::optional<Share> units = typed_share(text);
                if (!units)
                    table_.fail(row, column,
                                fmt::format("expected a number, found {}", excerpt(text)));
                draft_.assign(id, draft_.resource_named(table_.heading(column)), units);
            } else if (table_.role(column) == Role::resources) {
                if (text.size() > 1 && (text.starts_with('{') || text.starts_with('[')))
                    text = text.substr(1, text.size() - 2);
                read_demand_list(id, column, text, {",;\n", "/+&|"});
            }
        }
    }

    /// A name that is known is not cut, whatever it holds.
    void read_demand_list(int id, std::size_t column, std::string_view text,
                          std::array<std::string_view, 2> separators) {
        const std::optional<TypedDemand> demand = typed_demand(text);
        const std::optional<int> whole = draft_.resources.find(text);
        if (whole >= 0) {
            draft_.assign(id, *whole, whole_unit);
        } else if (!separators[0].empty() && !(demand && draft_.resources.find(demand->resource))) {
            for (const std::string_view part : split_list(text, separators[0]))
                read_demand_list(id, column, part, {separators[1], ""});
        } else if (demand && !demand->resource.empty()) {
            draft_.assign(id, draft_.resource_named(demand->resource), demand->units);
        } else {
            table_.fail(
                *draft_.rows[id], column,
                fmt::format("expected a resource such as Crane, Welder[2] or Welder[50%], found {}",
                            excerpt(text)));
        }
    }

    const Table& table_;
    Draft& draft_;
    Plan& plan_;
    std::string usual_unit_ = "d";
    std::optional<bool> counts_percent_;
    std::vector<std::size_t> skipped_;
    std::vector<Note> summaries_;
};

}  // namespace

void read_tasks(Table& table, Draft& draft) {
    find_demand_columns(table, draft);
    TaskReader(table, draft).read();
}

}  // namespace tightspan::formats::sheet
