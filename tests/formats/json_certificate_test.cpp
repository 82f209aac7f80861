#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>

#include "formats/helpers.hpp"

namespace tightspan::formats {
namespace {

using ::testing::HasSubstr;

class JsonCertificate : public InFolder {
protected:
    [[nodiscard]] Result read_text(const std::string& text) const {
        std::ofstream(folder / "result.json") << text;
        return read_result(folder / "result.json");
    }

    [[nodiscard]] Result read_with(const std::string& members) const {
        return read_text(R"({"schedule": [], )" + members + "}");
    }
};

TEST_F(JsonCertificate, EveryKindSurvivesARoundTrip) {
    const std::vector<Certificate> certificates{
        PathCertificate{}, PathCertificate{{{"a", "\"b\"", "c"}, {"d"}}},
        MachineCertificate{{"1", "2", "3"}},
        WeightingCertificate{7, {{"a", {0, 7}}, {"b", {3}}}, {{0, max_amount * max_time - 1}}}};
    for (const Certificate& certificate : certificates) {
        const Result result{.bound = 8, .value = 7.125, .certificate = certificate};
        EXPECT_EQ(read_text(to_json(result)), result);
    }
}

TEST_F(JsonCertificate, AnotherSolversKeysAreIgnored) {
    for (const char* members :
         {R"("value": "high", "certificate": "proof.drat")", R"("certificate": {"kind": 3})",
          R"("value": [1], "certificate": {"kind": "farkas"})", R"("certificate": [])"}) {
        EXPECT_EQ(read_with(members), Result{}) << members;
    }
}

TEST_F(JsonCertificate, AMalformedOneOfOurKindsNamesTheCause) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {R"("path")", "certificate: \"chains\" is missing"},
        {R"("path", "chains": ["a"])", "expected a list in \"chains\""},
        {R"("machine", "activities": [[]])", "expected a name or a whole number"},
        {R"("weighting", "capacity": 1.5, "weights": [])", "whole number for \"capacity\""},
        {R"("weighting", "capacity": 1, "weights": [{"id": "a"}])", "\"by_mode\" is missing"},
        {R"("weighting", "capacity": 1, "weights": [], "prices": [{"resource": 0}])", "from 1"}};
    for (const auto& entry : cases) {
        const std::string members = R"("certificate": {"kind": )" + entry.first + "}";
        EXPECT_THAT(error_of([&] { return read_with(members); }), HasSubstr(entry.second));
    }
}

}  // namespace
}  // namespace tightspan::formats
