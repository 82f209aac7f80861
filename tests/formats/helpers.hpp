// Sample files, scratch folders and error messages for the tests of the formats.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "formats/source.hpp"
#include "support/data.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan::formats {

inline std::filesystem::path sample_path(std::string_view name) {
    return tightspan::testing::project_folder() / "tests/samples" / name;
}

inline std::string sample(std::string_view name) {
    return read_bytes(sample_path(name));
}

/// Replaces every occurrence; there must be one.
inline std::string replaced(std::string text, std::string_view old, std::string_view with) {
    EXPECT_NE(text.find(old), std::string::npos) << old;
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
        text.replace(at, old.size(), with);
    }
    return text;
}

/// The message of the `InputError` that `action` throws, or nothing.
template <class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

inline std::string parse_error(std::string_view bytes, const std::string& origin = "file") {
    return error_of([&] { parse(bytes, origin); });
}

/// Gives each test an empty folder.
class InFolder : public ::testing::Test {
protected:
    void SetUp() override {
        std::string pattern = std::filesystem::temp_directory_path() / "tightspan-XXXXXX";
        ASSERT_NE(::mkdtemp(pattern.data()), nullptr);
        folder = pattern;
    }

    void TearDown() override { std::filesystem::remove_all(folder); }

    std::filesystem::path folder;
};

}  // namespace tightspan::formats
