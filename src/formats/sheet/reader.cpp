// Reads a plan from spreadsheets. The files become sheets of text (`sheet.hpp`), the sheets are
// searched for tables (`contents.hpp`), each column gets a role (`columns/`), and the tables are
// read in turn (`tables/`), with the help of the parsers of single cells (`cells/`).
#include <fmt/format.h>

#include <algorithm>

#include "formats/code_page.hpp"
#include "formats/format.hpp"
#include "formats/gzip.hpp"
#include "formats/sheet/contents.hpp"
#include "formats/sheet/tables/draft.hpp"
#include "formats/text.hpp"
#include "plan/inactive.hpp"
#include "plan/joint_calendar.hpp"
#include "plan/limits.hpp"
#include "plan/settings.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

using namespace sheet;

/// Whether the text is UTF-8 with non-ASCII characters, except that its last character is
/// incomplete.
bool ends_within_character(std::string_view text) {
    const auto is_lead = [](char c) { return static_cast<unsigned char>(c) >= 0xC0; };
    const auto last = std::find_if(text.rbegin(), text.rend(), is_lead);
    if (last == text.rend() || last - text.rbegin() > 2) return false;
    const std::string_view whole(text.begin(), last.base() - 1);
    const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 0x80; };
    return std::none_of(text.rbegin(), last, is_ascii) && std::ranges::any_of(whole, is_lead) &&
           is_utf8(whole);
}

Sheet sheet_of_text(const Source& source, const std::string& place, const PlanOptions& options,
                    Plan& plan) {
    const std::string_view text = source.text();
    if (is_utf8(text)) return read_delimited(text, place, options);
    if (!options.encoding.empty())
        return read_delimited(from_code_page(text, options.encoding), place, options);
    if (ends_within_character(text)) source.fail("the file is cut short within a character");
    const std::string page = likely_code_page(text);
    plan.notes.push_back(
        {fmt::format("{} is read as {}; --encoding names another code page", place, page)});
    return read_delimited(from_code_page(text, page), place, options);
}

std::vector<Sheet> sheets_of(const Source& source, const PlanOptions& options, Plan& plan) {
    const std::string place =
        source.origin() == "-" ? "standard input" : source.origin().filename().string();
    if (source.is_archive()) return read_workbook(source.text(), place);
    std::vector<Sheet> sheets;
    const Sheet& sheet = sheets.emplace_back(sheet_of_text(source, place, options, plan));
    if (sheet.stops_short) {
        plan::add_warning(
            plan,
            fmt::format(
                "{} may be cut short: line {} has fewer cells than the others, and no line end",
                place, sheet.rows.back().number));
    }
    return sheets;
}

void observe_dates(const Table& table, Kind kind, DateHabits& dates) {
    for (const Row& row : table.rows()) {
        for (const Role role : {Role::start, Role::finish, Role::deadline, Role::earliest_start,
                                Role::earliest_finish, Role::latest_start, Role::latest_finish,
                                Role::constraint_date, Role::since, Role::value})
            dates.observe(table.cell(row, role));
        for (const auto& [first, last] :
             date_ranges(table.cell(row, kind == Kind::holidays ? Role::start : Role::days_off))) {
            dates.observe(first);
            dates.observe(last);
        }
    }
}

/// Whether tightspan wrote this table.
bool is_levelled(const Table& tasks) {
    int found = 0;
    for (std::size_t k = 0; k < tasks.width(); ++k)
        found += is_among(tasks[k].heading, "|previous_start|days_moved|") ? 1 : 0;
    return found == 2;
}

void read_tables(Contents& contents, Draft& draft) {
    Table& tasks = contents.tasks;
    if (draft.options.date_order) draft.dates.orders = {*draft.options.date_order};
    observe_dates(tasks, Kind::tasks, draft.dates);
    for (const auto& [kind, tables] : contents.others) {
        for (const Table& table : tables) observe_dates(table, kind, draft.dates);
    }
    const auto read_all = [&](Kind kind, void (*read)(const Table&, Draft&)) {
        for (const Table& table : contents.others[kind]) read(table, draft);
    };
    draft.plan.calendars = {plan::standard_calendar()};
    read_all(Kind::settings, read_settings);
    read_all(Kind::calendars, read_calendars);
    draft.faults.raise();
    plan::apply_calendar_options(draft.options, draft.plan);
    read_all(Kind::holidays, read_holidays);
    survey_times(tasks, draft);
    read_all(Kind::resources, read_resources);
    read_tasks(tasks, draft);
    read_times(tasks, draft);
    read_links(tasks, contents.others[Kind::links], draft);
    read_arrows(tasks, draft);
    find_demand_columns(tasks, draft);
    read_demands(tasks, draft);
    for (const Table& table : contents.others[Kind::assignments])
        read_assignments(table, tasks, draft);
    read_progress(tasks, draft);
    read_all(Kind::absences, read_absences);
    draft.faults.raise();
    assume_capacities(tasks, draft);
    cross_check(tasks, draft);
}

Plan plan_of(const Source& source, const PlanOptions& options) {
    Draft draft{options};
    Plan& plan = draft.plan;
    if (source.origin() != "-") plan.name = without_gzip_suffix(source.origin()).stem().string();
    std::deque<Sheet> sheets;
    std::ranges::move(sheets_of(source, options, plan), std::back_inserter(sheets));
    const std::size_t own = sheets.size();
    for (const std::string& path : options.tables)
        std::ranges::move(sheets_of(Source(read_bytes(path), path), options, plan),
                          std::back_inserter(sheets));
    Contents contents = find_tables(sheets, own, source, options, plan);
    draft.is_levelled = is_levelled(contents.tasks);
    read_tables(contents, draft);
    plan.notes.insert(plan.notes.begin(), {contents.tasks.description()});
    std::vector<bool> is_inactive;
    is_inactive.reserve(draft.sources.size());
    for (const TaskRows& each : draft.sources) is_inactive.push_back(each.is_inactive);
    plan::leave_out_inactive(plan, std::move(is_inactive));
    return std::move(plan);
}

Plan read_sheets(const Source& source, const PlanOptions& options) {
    try {
        return plan_of(source, options);
    } catch (const model::PastLimit& error) {
        source.fail(error.what());
    }
}

Match recognise_sheet(const Source& source) {
    if (source.is_archive()) return Match::certain;
    const std::string suffix = content_suffix(source.origin());
    const std::string_view text = trim_front(source.text());
    if (text.starts_with('{') || text.starts_with('<')) return Match::none;
    const bool has_letters =
        text.find_first_not_of("0123456789 \t\n-.,;") != std::string_view::npos;
    const bool is_named = suffix == ".csv" || suffix == ".tsv";
    if (has_letters && has_task_headings(text)) return is_named ? Match::certain : Match::likely;
    return has_letters && is_named ? Match::possible : Match::none;
}

}  // namespace

Format sheet_format() {
    return {.name = "sheet",
            .summary = "A planner's spreadsheet: a workbook, or text with any separator",
            .suffixes = {".csv", ".tsv", ".xlsx", ".xlsm"},
            .recognise = recognise_sheet,
            .read_plan = read_sheets};
}

}  // namespace tightspan::formats
