#include "formats/sheet/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats::sheet {
namespace {

constexpr std::size_t most_title_rows = 50;
/// A longer cell is not compared with the usual headings.
constexpr std::size_t longest_heading = 500;

/// The usual headings for a role, simplified, the most telling first. `*` stands for any word.
struct Headings {
    Kind kind;
    Role role;
    std::string_view names;
};

constexpr std::string_view resource_headings =
    "resource name|resource|resource id|resource names|crew|trade|person|employee|worker|who";

constexpr auto usual_headings = std::to_array<Headings>({
    {Kind::tasks, Role::id,
     "id|task id|activity id|tid|#|no|nr|n°|number|task no|task number|task #|key|code|ref|"
     "unique id|uid|wbs|outline number"},
    {Kind::tasks, Role::name,
     "task name|activity name|name|task|activity|tasks|activities|title|task description|"
     "description|job|item|vorgangsname|vorgang|nom de la tâche|tâche|nom|nombre de tarea|tarea"},
    {Kind::tasks, Role::duration,
     "duration|original duration|dur|dauer|durée|duración|"
     "duration *|duration in *|planned duration|* duration|days|working days|work days|weeks|"
     "estimate|length|hours"},
    {Kind::tasks, Role::predecessors,
     "predecessors|predecessor|predecessor *|* predecessors|depends on|dependencies|dependency|"
     "depends|after|preds|pred|prerequisites|blocked by|vorgänger|prédécesseurs|predecesoras"},
    {Kind::tasks, Role::successors, "successors|successor|successor *|nachfolger"},
    {Kind::tasks, Role::resources,
     "resource names|resources|resource|resource name|resource ids|resource id|assigned to|"
     "assignee|assignees|ressourcennamen|ressourcen|noms ressources|ressources|"
     "nombres de los recursos|recursos|crew|crews|trade|workers|team|who|owner"},
    {Kind::tasks, Role::start,
     "start|start date|scheduled start|planned start|begin|anfang|début|comienzo"},
    {Kind::tasks, Role::finish,
     "finish|finish date|end|end date|scheduled finish|planned finish|ende|fin"},
    {Kind::tasks, Role::deadline, "deadline|due|due date|due by|finish by|stichtag|échéance"},
    {Kind::tasks, Role::earliest_start,
     "start no earlier than|earliest start|not before|release|release date"},
    {Kind::tasks, Role::constraint_type, "constraint type"},
    {Kind::tasks, Role::constraint_date, "constraint date"},
    {Kind::tasks, Role::level, "outline level|level|gliederungsebene"},
    {Kind::tasks, Role::complete, "% complete|percent complete|% done|progress|% abgeschlossen"},

    {Kind::assignments, Role::task, "task id|task name|task|activity id|activity"},
    {Kind::assignments, Role::resources, resource_headings},
    {Kind::assignments, Role::units, "units|assignment units|demand|quantity|amount"},

    {Kind::absences, Role::resources, resource_headings},
    {Kind::absences, Role::name, "name|id"},
    {Kind::absences, Role::start, "from|first day|start|start date|absent from|date|day|von"},
    {Kind::absences, Role::finish, "to|last day|until|end|end date|finish|absent to|bis"},
    {Kind::absences, Role::capacity, "capacity|max units|units|available|availability"},

    {Kind::resources, Role::name, "resource name|name|resource|ressourcenname|crew|trade"},
    {Kind::resources, Role::id, "id|resource id"},
    {Kind::resources, Role::capacity,
     "capacity|max units|maximum units|availability|available|units|count|quantity|qty|amount|"
     "headcount|number|max|limit|size|kapazität|max einh"},
    {Kind::resources, Role::type, "type|resource type"},
    {Kind::resources, Role::days_off,
     "days off|absences|absent|unavailable|holidays|vacation|leave"},

    {Kind::holidays, Role::start, "date|from|day|start|holiday|holidays"},
    {Kind::holidays, Role::finish, "to|until|end"},
});

bool matches(std::string_view heading, std::string_view name) {
    if (name.starts_with('*')) return heading.ends_with(name.substr(1));
    if (name.ends_with('*')) return heading.starts_with(name.substr(0, name.size() - 1));
    return heading == name;
}

Role role_named(std::string_view name) {
    const auto names = role_names().subspan(1);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError(fmt::format("--column: expected one of the roles {}, found {}",
                                     fmt::join(names, ", "), excerpt(name)));
    }
    return static_cast<Role>(found - names.begin() + 1);
}

}  // namespace

std::span<const std::string_view> role_names() {
    static constexpr std::array<std::string_view, role_count> names{"",
                                                                    "ignore",
                                                                    "id",
                                                                    "name",
                                                                    "duration",
                                                                    "predecessors",
                                                                    "successors",
                                                                    "resources",
                                                                    "demand",
                                                                    "start",
                                                                    "finish",
                                                                    "deadline",
                                                                    "earliest-start",
                                                                    "constraint-type",
                                                                    "constraint-date",
                                                                    "level",
                                                                    "complete",
                                                                    "capacity",
                                                                    "type",
                                                                    "days-off",
                                                                    "task",
                                                                    "units"};
    return names;
}

std::string simplified(std::string_view text) {
    std::string simple;
    bool after_gap = false;
    for (const char c : folded(trimmed(text))) {
        const bool is_kept = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '#' ||
                             c == '%' || static_cast<unsigned char>(c) >= 0x80;
        if (is_kept && after_gap && !simple.empty()) simple += ' ';
        if (is_kept) simple += c;
        after_gap = !is_kept;
    }
    return simple;
}

Table::Table(const Sheet& sheet, std::size_t header, Kind kind, const PlanOptions& options)
    : sheet_(&sheet), header_(header), roles_(sheet.rows[header].cells.size()) {
    first_columns_.fill(width());
    first_columns_[index_of(Role::unknown)] = 0;
    for (const auto& [given, name] : options.columns) {
        const Role role = role_named(name);
        const std::string plain = simplified(given);
        for (std::size_t k = 0; k < width(); ++k) {
            if (simplified(heading(k)) == plain) set_role(k, role);
        }
    }
    give_usual_roles(kind);
    const bool is_named = has(Role::name) || has(Role::id);
    if (kind == Kind::resources && has(Role::capacity) && !is_named && has(Role::unknown))
        set_role(column(Role::unknown), Role::name);
}

void Table::give_usual_roles(Kind kind) {
    std::vector<std::pair<std::size_t, std::string>> headings;
    for (std::size_t k = 0; k < width(); ++k) {
        if (const std::string_view text = heading(k);
            !text.empty() && text.size() <= longest_heading)
            headings.emplace_back(k, simplified(text.substr(0, text.find_first_of("([", 1))));
    }
    for (const auto& [own_kind, role, names] : usual_headings) {
        for (std::string_view rest = names; own_kind == kind && !rest.empty() && !has(role);) {
            const std::string_view name = rest.substr(0, rest.find('|'));
            rest.remove_prefix(std::min(name.size() + 1, rest.size()));
            // "TaskName" is "task name" too.
            std::string joined(name);
            std::erase(joined, ' ');
            for (const auto& [k, plain] : headings) {
                if (roles_[k] != Role::unknown || (plain != joined && !matches(plain, name)))
                    continue;
                set_role(k, role);
                break;
            }
        }
    }
}

void Table::set_role(std::size_t column, Role role) {
    const Role old = std::exchange(roles_[column], role);
    std::size_t& first_of_old = first_columns_[index_of(old)];
    while (first_of_old < width() && roles_[first_of_old] != old) ++first_of_old;
    first_columns_[index_of(role)] = std::min(first_columns_[index_of(role)], column);
}

bool Table::suits(Kind kind) const {
    const bool is_named = has(Role::name) || has(Role::id);
    switch (kind) {
        case Kind::tasks:
            return is_named && (has(Role::duration) || (has(Role::start) && has(Role::finish)));
        case Kind::assignments:
            return has(Role::task) && has(Role::resources);
        case Kind::absences:
            return (has(Role::resources) || has(Role::name)) && has(Role::start);
        case Kind::resources:
            return is_named && (has(Role::capacity) || has(Role::days_off) || has(Role::type));
        case Kind::holidays:
            break;
    }
    return has(Role::start);
}

std::optional<Table> Table::find(const Sheet& sheet, Kind kind, const PlanOptions& options) {
    std::optional<Table> best;
    for (std::size_t row = 0; row < std::min(sheet.rows.size(), most_title_rows); ++row) {
        Table table(sheet, row, kind, options);
        if (table.suits(kind) && (!best || table.known_headings() > best->known_headings()))
            best = std::move(table);
    }
    return best;
}

int Table::known_headings() const {
    return static_cast<int>(std::ssize(roles_) - std::ranges::count(roles_, Role::unknown));
}

std::string_view Table::heading(std::size_t column) const {
    return cell(sheet_->rows[header_], column);
}

std::string_view Table::cell(const Row& row, std::size_t column) const {
    return column < std::min(width(), row.cells.size()) ? trimmed(row.cells[column].text) : "";
}

std::string Table::description() const {
    std::vector<std::string> used;
    std::vector<std::string_view> ignored;
    for (std::size_t k = 0; k < width(); ++k) {
        const std::string_view role = role_names()[index_of(roles_[k])];
        if (roles_[k] > Role::ignore) {
            used.push_back(simplified(heading(k)) == simplified(role)
                               ? std::string(heading(k))
                               : fmt::format("{} (as {})", heading(k), role));
        } else if (!heading(k).empty()) {
            ignored.push_back(heading(k));
        }
    }
    return fmt::format("Columns used in {}: {}. Ignored: {}", sheet_->place, fmt::join(used, ", "),
                       ignored.empty() ? "none" : fmt::format("{}", fmt::join(ignored, ", ")));
}

void Table::require_even_rows() const {
    for (const Row& row : rows()) {
        if (sheet_->separator == 0 || row.cells.size() <= width()) continue;
        fail(row, width(),
             fmt::format("there are {} cells under {} headings; put quotation marks around a cell "
                         "that holds {}",
                         row.cells.size(), width(), quote(std::string(1, sheet_->separator))));
    }
}

void Table::fail(const Row& row, std::size_t column, std::string_view complaint) const {
    throw InputError(fmt::format(
        "{}, {} {}{}: {}", sheet_->place, sheet_->separator == 0 ? "row" : "line", row.number,
        column < width() ? fmt::format(", column {}", excerpt(heading(column))) : "", complaint));
}

void Table::fail_expecting(const Row& row, Role role, std::string_view expected) const {
    const std::string_view found = cell(row, role);
    fail(
        row, role,
        fmt::format("expected {}, found {}", expected, found.empty() ? "nothing" : excerpt(found)));
}

int most_known_headings(const Sheet& sheet, const PlanOptions& options) {
    int most = 0;
    for (const Kind kind : {Kind::tasks, Kind::assignments, Kind::absences, Kind::resources}) {
        if (const auto table = Table::find(sheet, kind, options))
            most = std::max(most, table->known_headings());
    }
    return most;
}

}  // namespace tightspan::formats::sheet
