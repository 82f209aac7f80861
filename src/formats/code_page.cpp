#include "formats/code_page.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <cstdint>
#include <memory>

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
        throw InputError(fmt::format(
            "unknown encoding \"{}\"; expected a name such as windows-1250 or shift_jis",
            code_page));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string from(text);
    std::string to(4 * text.size(), '\0');
    char* in = from.data();
    char* out = to.data();
    std::size_t in_left = from.size();
    std::size_t out_left = to.size();
    constexpr std::string_view replacement = "\xEF\xBF\xBD";
    while (iconv(opened, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
           in_left > 0 && out_left >= replacement.size()) {
        out += replacement.copy(out, replacement.size());
        out_left -= replacement.size();
        ++in;
        --in_left;
    }
    iconv(opened, nullptr, nullptr, &out, &out_left);
    to.resize(to.size() - out_left);
    return to;
}

}  // namespace tightspan::formats
