#include "solver/cores.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <string>

namespace tightspan::solver {
namespace {

/// A temporary folder that stands for the root of the file system.
class CpuQuota : public ::testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(root_); }

    void put(const std::string& name, const std::string& text) const {
        std::filesystem::create_directories((root_ / name).parent_path());
        std::ofstream(root_ / name) << text << '\n';
    }
    void join_version_two(const std::string& group) const {
        put("proc/self/mountinfo",
            "20 1 8:1 / / rw - ext4 /dev/root rw\n"
            "25 20 0:22 / /groups rw shared:4 - cgroup2 none rw,nsdelegate");
        put("proc/self/cgroup", "0::" + group);
    }
    [[nodiscard]] std::optional<int> quota() const { return cpu_quota(root_); }

private:
    std::filesystem::path root_ =
        std::filesystem::temp_directory_path() / ("tightspan-quota-" + std::to_string(getpid()));
};

TEST_F(CpuQuota, IsRoundedUpToWholeCores) {
    join_version_two("/");
    for (const auto& [text, cores] :
         {std::pair{"200000 100000", 2}, {"250000 100000", 3}, {"1000 100000", 1}}) {
        put("groups/cpu.max", text);
        EXPECT_EQ(quota(), cores) << text;
    }
}

TEST_F(CpuQuota, IsTheSmallestAlongThePathOfTheGroup) {
    join_version_two("/pods/one/box");
    put("groups/pods/cpu.max", "800000 100000");
    put("groups/pods/one/cpu.max", "300000 100000");
    put("groups/pods/one/box/cpu.max", "max 100000");
    put("groups/pods/two/cpu.max", "100000 100000");
    EXPECT_EQ(quota(), 3);
    put("groups/pods/one/box/cpu.max", "100000 50000");
    EXPECT_EQ(quota(), 2);
}

TEST_F(CpuQuota, IsAbsentIfTheFilesAreMissingOrMalformed) {
    EXPECT_EQ(quota(), std::nullopt);
    join_version_two("/");
    for (const char* text : {"max 100000", "", "100000", "100000 0", "-5 100", "9e99 x"}) {
        put("groups/cpu.max", text);
        EXPECT_EQ(quota(), std::nullopt) << text;
    }
}

TEST_F(CpuQuota, IsReadFromVersionOneWhereTheMountBeginsAtTheContainersGroup) {
    put("proc/self/mountinfo",
        "30 20 0:25 /box/7 /groups/cpuset ro - cgroup cgroup rw,cpuset\n"
        "31 20 0:26 /box/7 /groups/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct");
    put("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/box/7/job\n0::/");
    put("groups/cpu,cpuacct/cpu.cfs_period_us", "100000");
    put("groups/cpu,cpuacct/cpu.cfs_quota_us", "-1");
    EXPECT_EQ(quota(), std::nullopt);
    put("groups/cpu,cpuacct/cpu.cfs_quota_us", "400000");
    EXPECT_EQ(quota(), 4);
    put("groups/cpu,cpuacct/job/cpu.cfs_period_us", "100000");
    put("groups/cpu,cpuacct/job/cpu.cfs_quota_us", "150000");
    EXPECT_EQ(quota(), 2);
    put("proc/self/cgroup", "4:cpu,cpuacct:/box/8");
    EXPECT_EQ(quota(), std::nullopt);
}

}  // namespace
}  // namespace tightspan::solver
