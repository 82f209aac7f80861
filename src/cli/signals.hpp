// How the program answers signals.
#pragma once

#include <atomic>

namespace tightspan::cli {

/// Makes a closed pipe or a file size limit fail the write, which is then reported, rather than end
/// the process without a word.
void report_failed_writes();

/// From now on SIGINT and SIGTERM set the returned flag. One that comes over a second after the
/// first ends the process.
const std::atomic<bool>& catch_interrupts();

}  // namespace tightspan::cli
