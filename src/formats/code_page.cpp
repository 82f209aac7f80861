#include "formats/code_page.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {

std::string likely_code_page(std::string_view text) {
    std::size_t letters = 0;
    std::size_t within_words = 0;
    std::size_t run = 0;
    for (const char c : text) {
        run = static_cast<unsigned char>(c) >= 0xC0 ? run + 1 : 0;
        letters += run > 0 ? 1 : 0;
        within_words += run > 2 ? 1 : 0;
    }
    return 3 * within_words > letters ? "windows-1251" : "windows-1252";
}

std::string from_code_page(std::string_view text, const std::string& code_page) {
    iconv_t opened = iconv_open("UTF-8", code_page.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        throw InputError(
            fmt::format("unknown encoding {}; expected a name such as windows-1250 or shift_jis",
                        excerpt(code_page)));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    // `iconv` does not write to its input, though its signature allows that.
    char* in = const_cast<char*>(text.data());
    std::size_t in_left = text.size();
    std::string to;
    std::array<char, std::size_t{1} << 12> block{};
    for (bool is_flush = false; !is_flush;) {
        is_flush = in_left == 0;
        char* out = block.data();
        std::size_t out_left = block.size();
        const bool is_stuck = iconv(opened, is_flush ? nullptr : &in, &in_left, &out, &out_left) ==
                                  static_cast<std::size_t>(-1) &&
                              errno != E2BIG;
        to.append(block.data(), out);
        if (!is_stuck || in_left == 0) continue;
        to += "\xEF\xBF\xBD";
        ++in;
        --in_left;
    }
    return to;
}

}  // namespace tightspan::formats
