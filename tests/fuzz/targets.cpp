#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <stdexcept>
#include <tuple>

#include "batch/best_known.hpp"
#include "batch/log_reader.hpp"
#include "formats/mip_solution.hpp"
#include "formats/mspdi/writer.hpp"
#include "formats/source.hpp"
#include "formats/text.hpp"
#include "formats/zip.hpp"
#include "support/data.hpp"
#include "tightspan/check.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan::fuzz {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

void require(bool holds, const std::string& complaint) {
    if (!holds) throw std::logic_error(complaint);
}

/// For reading what we wrote, where a refusal is a finding too.
template <class Read>
auto read_back(Read read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw std::logic_error(std::string("our own output is refused: ") + error.what());
    }
}

fs::path sample(std::string_view name) {
    return testing::project_folder() / "tests/samples" / name;
}

/// Every input pretends to lie here, beside the projects that a MISTA file may name.
class ScratchFolder {
public:
    ScratchFolder() {
        std::string pattern = fs::temp_directory_path() / "tightspan-fuzz-XXXXXX";
        require(::mkdtemp(pattern.data()) != nullptr, "cannot make " + pattern);
        path = pattern;
        fs::create_directory(path / "parts");
        fs::copy(sample("shed.mm"), path);
        fs::copy(sample("shed.mm"), path / "parts");
        fs::copy(testing::project_folder() / "examples/workshop.sm", path);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() { fs::remove_all(path); }

    fs::path path;
};

/// Refuses what could be a MISTA file with a path that leads out of the scratch folder.
void confine(std::string_view bytes, const fs::path& origin) {
    if (bytes.starts_with(formats::compound_file_mark) || bytes.starts_with("\xAC\xED")) return;
    const formats::Source source(bytes, origin);
    const std::string_view text = formats::trim_front(source.text());
    if (text.front() < '0' || text.front() > '9') return;
    for (std::size_t k = 1; k < text.size(); ++k) {
        const bool is_slash = text[k] == '/' || text[k] == '\\';
        if (is_slash && std::isalnum(static_cast<unsigned char>(text[k - 1])) == 0)
            throw InputError("a path may lead out of the scratch folder");
    }
}

/// JSON and the problem's own format keep everything. The others lose names, or refuse.
void check_round_trips(const Problem& problem, const fs::path& origin, std::string_view own) {
    for (const FormatInfo& format : problem_formats()) {
        if (!format.writable) continue;
        const bool keeps_all = format.name == "json" || format.name == own;
        std::string text;
        try {
            text = to_text(problem, format.name);
        } catch (const InputError& error) {
            require(!keeps_all, error.what());
            continue;
        }
        const Problem again = read_back([&] { return parse(text, origin); });
        require(keeps_all ? again == problem
                          : again.activities.size() == problem.activities.size() &&
                                again.links.size() == problem.links.size(),
                "the problem changes on its way through " + format.name + ":\n" + text);
    }
}

/// The dates are made up, since the solver is no part of the fuzzer.
void rewrite_project_xml(const Plan& plan) {
    Levelling levelling{.dates = {plan.start + 24h, plan.start + 72h}};
    for (std::size_t task = 0; task < plan.tasks.size(); ++task)
        levelling.tasks.push_back({levelling.dates, task % 2 == 0, task % 3 == 0});
    const std::string xml = formats::mspdi::with_new_dates(plan, levelling);
    require(std::get<Plan>(parse_input(xml, "plan.xml")).tasks.size() == plan.tasks.size(),
            "new dates change the number of tasks");
}

void read_file(std::string_view bytes, std::string_view name, const ReadOptions& options) {
    static const ScratchFolder folder;
    const fs::path origin = folder.path / name;
    if (options.format.empty() || options.format == "mista") confine(bytes, origin);
    const Input input = parse_input(bytes, origin, options);
    const Plan* const plan = std::get_if<Plan>(&input);
    if (plan == nullptr) {
        check_round_trips(std::get<Problem>(input), origin, options.format);
        return;
    }
    const Problem problem = to_problem(*plan);
    read_back([&] { validate(problem); });
    if (!plan->source.empty()) rewrite_project_xml(*plan);
}

void read_as(std::string_view bytes, const std::string& format) {
    read_file(bytes, "input", {.format = format});
}

/// With a start, so that a finding does not depend on the day.
void read_sheet(std::string_view bytes) {
    const Day monday(std::chrono::March / 1 / 2027);
    read_file(bytes, "input", {.format = "sheet", .plan = {.start = monday}});
}

/// A file without dates would start today, so it is given a start.
void read_xer(std::string_view bytes) {
    const Day monday(std::chrono::March / 1 / 2027);
    read_file(bytes, "input", {.format = "xer", .plan = {.start = monday}});
}

/// Takes the XML parts with form feeds between them: no mutation of an archive passes its checksum.
void read_workbook(std::string_view bytes) {
    std::vector<std::pair<std::string, std::string>> parts;
    for (const char* const name :
         {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "xl/sharedStrings.xml",
          "xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"}) {
        const std::string_view part = bytes.substr(0, bytes.find('\f'));
        parts.emplace_back(name, part);
        bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
    }
    read_sheet(formats::zipped(parts));
}

/// The length picks the suffix. A foreign file is converted to a plan of one task.
void read_recognised(std::string_view bytes) {
    constexpr std::array names{"input", "input.txt", "input.CSV", "input.mpp", "input.rcp"};
    const auto convert = [](std::string_view) {
        return Conversion{
            .xml =
                "<Project xmlns=\"http://schemas.microsoft.com/project\"><StartDate>"
                "2027-03-01T08:00:00</StartDate><Tasks><Task><UID>1</UID><Name>Dig</Name>"
                "<Duration>PT8H0M0S</Duration></Task></Tasks></Project>",
            .notes = {{"A remark", {"1", "2"}}},
            .tasks = {{"1", "A10", true}, {"2"}},
            .warnings = {{"A doubt", {"1"}}}};
    };
    read_file(bytes, names.at(bytes.size() % names.size()), {.converter = convert});
}

/// Whatever is read goes on to the checker, so that must bear it.
const std::vector<Problem>& problems_to_check() {
    static const std::vector problems{read(sample("fence.rcp")), read(sample("shed.mm")),
                                      read(sample("glue.sch")), read(sample("problem-v1.json"))};
    return problems;
}

void read_json_result(std::string_view bytes) {
    const Result result = parse_result(bytes, "result.json");
    const std::string text = to_json(result);
    const Result again = read_back([&] { return parse_result(text, "result.json"); });
    require(to_json(again) == text && again.schedule == result.schedule &&
                again.certificate == result.certificate,
            "the result changes on its way through JSON:\n" + text);
    for (const Problem& problem : problems_to_check()) check(problem, result);
}

void read_solution(std::string_view bytes) {
    const formats::Source source(bytes, "model.sol");
    if (!formats::is_mip_solution(source.text())) throw InputError("no solution of a model");
    for (const Problem& problem : problems_to_check())
        check(problem, formats::read_mip_solution(source, problem));
}

/// What a batch keeps of a log must read the same, and have nothing more to drop.
void read_batch_log(std::string_view bytes) {
    std::istringstream whole{std::string(bytes)};
    const batch::LogContents log = batch::read_log(whole, "log.jsonl");
    std::istringstream kept{std::string(bytes.substr(0, log.cut_at.value_or(bytes.size())))};
    const batch::LogContents again = read_back([&] { return batch::read_log(kept, "log.jsonl"); });
    require(!again.cut_at && again.entries.size() == log.entries.size(),
            "dropping the last line changes the others");
}

void read_best_known(std::string_view bytes) {
    std::ignore = batch::BestKnown(formats::Source(bytes, "best.csv")).find("/sets/j30/j301_1.sm");
}

constexpr auto table = std::to_array<Target>({
    {"json", [](std::string_view bytes) { read_as(bytes, "json"); }},
    {"psplib", [](std::string_view bytes) { read_as(bytes, "psplib"); }},
    {"patterson", [](std::string_view bytes) { read_as(bytes, "patterson"); }},
    {"progen-max", [](std::string_view bytes) { read_as(bytes, "sch"); }},
    {"mista", [](std::string_view bytes) { read_as(bytes, "mista"); }},
    {"mplib", [](std::string_view bytes) { read_as(bytes, "mplib"); }},
    {"flexible", [](std::string_view bytes) { read_as(bytes, "flexible"); }},
    {"minizinc", [](std::string_view bytes) { read_as(bytes, "minizinc"); }},
    {"storage", [](std::string_view bytes) { read_as(bytes, "storage"); }},
    {"jobshop", [](std::string_view bytes) { read_as(bytes, "jobshop"); }},
    {"fjsp", [](std::string_view bytes) { read_as(bytes, "fjsp"); }},
    {"setups", [](std::string_view bytes) { read_as(bytes, "setups"); }},
    {"mspsp", [](std::string_view bytes) { read_as(bytes, "mspsp"); }},
    {"mslib", [](std::string_view bytes) { read_as(bytes, "mslib"); }},
    {"mspdi", [](std::string_view bytes) { read_as(bytes, "xml"); }},
    {"xer", read_xer},
    {"gan", [](std::string_view bytes) { read_as(bytes, "gan"); }},
    {"sheet", read_sheet},
    {"workbook", read_workbook},
    {"recognition", read_recognised},
    {"result", read_json_result},
    {"solution", read_solution},
    {"log", read_batch_log},
    {"best-known", read_best_known},
});

}  // namespace

bool Target::accepts(std::string_view bytes) const {
    try {
        read(bytes);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

std::span<const Target> targets() {
    return table;
}

}  // namespace tightspan::fuzz
