// The number of cores that the process may use, which is the default number of threads.
//
// Linux limits a process in two ways. Its affinity mask names the cores on which it may run. Its
// control group, and each group above that, may also have a quota of processor time in each period,
// which is how a container's CPU limit works. Threads beyond the quota only make the kernel pause
// the whole process for a part of each period.
#pragma once

#include <filesystem>
#include <optional>

namespace tightspan::solver {

/// The smallest quota among the process's control groups, of version 1 or 2, in cores and rounded
/// up. A file that is missing or malformed sets no quota. `root` is the folder that holds `proc`
/// and the mount points.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// The cores in the affinity mask, or the quota if that is less. At least 1.
int available_cores();

}  // namespace tightspan::solver
