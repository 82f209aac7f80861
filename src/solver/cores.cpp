#include "solver/cores.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <limits>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace tightspan::solver {
namespace {

namespace fs = std::filesystem;

constexpr int no_quota = std::numeric_limits<int>::max();

/// Version 1 has a hierarchy of groups for each set of controllers, and version 2 a single one.
enum class GroupVersion : std::uint8_t { one, two };

struct GroupMount {
    GroupVersion version;
    /// The group that appears at the mount point. In a container, it is often not the topmost.
    fs::path top;
    fs::path point;
};

bool lists_cpu(const std::string& controllers) {
    return (',' + controllers + ',').find(",cpu,") != std::string::npos;
}

/// Reads a line of `mountinfo`. Its fourth and fifth words are the two paths, and its last three
/// are the type, the source and the options.
std::optional<GroupMount> group_mount(const std::string& line) {
    constexpr std::size_t least_words = 10;
    if (line.find(" - cgroup") == std::string::npos) return std::nullopt;
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.size() < least_words) return std::nullopt;
    const std::string& type = words[words.size() - 3];
    if (type == "cgroup2") return GroupMount{GroupVersion::two, words[3], words[4]};
    if (lists_cpu(words.back())) return GroupMount{GroupVersion::one, words[3], words[4]};
    return std::nullopt;
}

/// The process's group. Each line of the file is `number:controllers:path`, and that of version 2
/// has no controllers.
fs::path own_group(const fs::path& root, GroupVersion version) {
    std::ifstream file(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string path;
    while (std::getline(file, number, ':') && std::getline(file, controllers, ':') &&
           std::getline(file, path)) {
        if (version == GroupVersion::two ? controllers.empty() : lists_cpu(controllers))
            return path;
    }
    return {};
}

/// A group without a quota has "max" in version 2, and -1 in version 1.
int quota_of_group(const fs::path& folder, GroupVersion version) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (version == GroupVersion::two) {
        std::ifstream(folder / "cpu.max") >> quota >> period;
    } else {
        std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
        std::ifstream(folder / "cpu.cfs_period_us") >> period;
    }
    if (quota <= 0 || period <= 0) return no_quota;
    return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, no_quota));
}

/// The smallest quota from the mount point down to the process's group.
int quota_under(const fs::path& root, const GroupMount& mount) {
    fs::path folder = root / mount.point.relative_path();
    int least = quota_of_group(folder, mount.version);
    for (const fs::path& name : own_group(root, mount.version).lexically_relative(mount.top)) {
        // The mount shows other groups than the process's own.
        if (name == "..") return no_quota;
        folder /= name;
        least = std::min(least, quota_of_group(folder, mount.version));
    }
    return least;
}

int cores_in_affinity_mask() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

std::optional<int> cpu_quota(const fs::path& root) {
    int least = no_quota;
    std::ifstream mounts(root / "proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        if (const std::optional<GroupMount> mount = group_mount(line))
            least = std::min(least, quota_under(root, *mount));
    }
    return least == no_quota ? std::nullopt : std::optional(least);
}

int available_cores() {
    return std::min(cores_in_affinity_mask(), cpu_quota().value_or(no_quota));
}

}  // namespace tightspan::solver
