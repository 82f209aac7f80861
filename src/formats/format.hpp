// What a problem format provides. Each has one file, and one line in the table in `problem_io.cpp`.
#pragma once

#include <cstdint>
#include <string>

#include "formats/source.hpp"
#include "tightspan/io.hpp"

namespace tightspan::formats {

/// How much a text looks like a format. The best match reads it, and the suffix breaks ties.
enum class Match : std::uint8_t {
    none,
    /// Nothing rules the format out, as with a bare list of numbers. If the text then cannot be
    /// read, it counts as being in no known format.
    possible,
    /// The text starts the way the format does.
    likely,
    /// The whole text, or all of its head, has the format's layout. If that holds for two formats
    /// and the suffix does not decide, the file is refused.
    whole,
    /// The text has marks that no other format has.
    certain,
    /// The text names the format. So one kind of XML outranks a format that takes any XML.
    named,
};

struct Format {
    std::string name;
    std::string summary;
    /// In lower case, with the dot.
    std::vector<std::string> suffixes;
    Match (*recognise)(const Source&) = nullptr;
    /// The caller validates the problem.
    Problem (*read)(const Source&) = nullptr;
    /// Takes a valid problem. Null for a format that is only read.
    std::string (*write)(const Problem&) = nullptr;
    /// Replaces `read` for a format that holds a `Plan`. The caller applies the options on
    /// capacities.
    Plan (*read_plan)(const Source&, const PlanOptions&) = nullptr;
};

Format json_format();
Format psplib_format();
Format patterson_format();
Format progen_max_format();
Format mista_format();
Format mplib_format();
Format flexible_format();
Format storage_format();
Format job_shop_format();
Format flexible_job_shop_format();
Format flow_shop_format();
Format mspsp_format();
Format mslib_format();
Format xer_format();
Format gan_format();
Format minizinc_format();
Format mspdi_format();
Format sheet_format();

/// For the readers of plans that are no spreadsheets. Throws `InputError` if an option is set that
/// only spreadsheets take.
void refuse_sheet_options(const Source& source, const PlanOptions& options);

}  // namespace tightspan::formats
