#include "formats/atomic_file.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "formats/helpers.hpp"

namespace tightspan::formats {
namespace {

namespace fs = std::filesystem;

using AtomicFile = InFolder;

TEST_F(AtomicFile, ReplacesTheContentAndKeepsThePermissions) {
    const fs::path file = folder / "out";
    const fs::perms private_file = fs::perms::owner_read | fs::perms::owner_write;
    write_atomically(file, "a longer text");
    fs::permissions(file, private_file);
    write_atomically(file, "new");
    EXPECT_EQ(read_bytes(file), "new");
    EXPECT_EQ(fs::status(file).permissions(), private_file);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(AtomicFile, WritesThroughASymbolicLinkEvenToANewFile) {
    fs::create_symlink("target", folder / "link");
    write_atomically(folder / "link", "text");
    EXPECT_TRUE(fs::is_symlink(folder / "link"));
    EXPECT_EQ(read_bytes(folder / "target"), "text");
}

TEST_F(AtomicFile, WritesStraightIntoAPipe) {
    const fs::path pipe = folder / "pipe";
    ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
    const int reader = ::open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
    write_atomically(pipe, "text");
    std::string received(4, ' ');
    EXPECT_EQ(::read(reader, received.data(), received.size()), 4);
    ::close(reader);
    EXPECT_EQ(received, "text");
}

TEST_F(AtomicFile, ForeseesAFailureAndLeavesNothingBehind) {
    require_writable(folder / "out");
    for (const fs::path& path : {folder, folder / "absent/out", fs::path()}) {
        EXPECT_THROW(require_writable(path), OutputError);
        EXPECT_THROW(write_atomically(path, "text"), OutputError);
    }
    EXPECT_TRUE(fs::is_empty(folder));
}

// The limit on size raises its signal in the very middle of the write.
TEST_F(AtomicFile, LeavesOnlyTheOldFileWhenASignalEndsTheProcess) {
    write_atomically(folder / "out", "old");
    const auto write_past_the_limit = [&] {
        const rlimit none{0, 0};
        const rlimit tiny{4, 4};
        ::setrlimit(RLIMIT_CORE, &none);
        ::setrlimit(RLIMIT_FSIZE, &tiny);
        std::signal(SIGXFSZ, SIG_DFL);
        write_atomically(folder / "out", "a longer text");
    };
    EXPECT_EXIT(write_past_the_limit(), ::testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_EQ(read_bytes(folder / "out"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(AtomicFile, KeepsTheOldProblemWhenTheNewOneIsRefused) {
    write(read(sample_path("fence.rcp")), folder / "out.RCP");
    EXPECT_THROW(write(read(sample_path("shed.mm")), folder / "out.RCP"), InputError);
    EXPECT_EQ(read_bytes(folder / "out.RCP"), sample("fence.rcp"));
    EXPECT_THROW(write(read(sample_path("fence.rcp")), folder / "out.pdf"), InputError);
}

}  // namespace
}  // namespace tightspan::formats
