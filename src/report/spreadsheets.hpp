// A schedule for spreadsheets, as text and as a workbook.
#pragma once

#include <string>

#include "report/subject.hpp"

namespace tightspan::report {

std::string to_csv(const Subject& subject);
/// The schedule, and a second sheet with the findings and notes.
std::string to_xlsx(const Subject& subject);

}  // namespace tightspan::report
