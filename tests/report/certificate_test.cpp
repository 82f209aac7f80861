#include "report/certificate.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "report/readable.hpp"

namespace tightspan::report {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class CertificateInWords : public ::testing::Test {
protected:
    Problem problem{.resources = {{.name = "crew", .capacity = 3}},
                    .activities = {{"a", {{3, {{0, 2}}}}}, {"b\x1b", {{4, {{0, 2}}}}}},
                    .links = {{0, 1}}};
};

TEST_F(CertificateInWords, AMachineGivesItsActivitiesAndTheirTime) {
    EXPECT_THAT(in_words(problem, MachineCertificate{{"a", "b\x1b"}}),
                ElementsAre("These 2 activities cannot overlap and take 7 periods together: "
                            "a, b\uFFFD."));
}

TEST_F(CertificateInWords, AResourcesOwnDemandsGoByItsName) {
    EXPECT_THAT(in_words(problem, WeightingCertificate{3, {{"a", {2}}, {"b\x1b", {2}}}}),
                ElementsAre(HasSubstr("Resource crew has at least 14 units of work")));
}

TEST_F(CertificateInWords, AWeightingGivesItsWeightsCapacityAndWork) {
    EXPECT_THAT(in_words(problem, WeightingCertificate{5, {{"a", {5}}, {"b\x1b", {4}}}}),
                ElementsAre(HasSubstr("a (5)"), HasSubstr("more than 5"),
                            HasSubstr("at least 31: that takes 7 periods")));
}

TEST_F(CertificateInWords, AnInvalidOneIsNotRetold) {
    EXPECT_THAT(in_words(problem, PathCertificate{{{"z"}}}), ElementsAre(HasSubstr("FAILS")));
}

TEST_F(CertificateInWords, TheSummaryOfABoundShowsTheValueAndMissesNoSchedule) {
    EXPECT_EQ(to_readable(problem, {.bound = 7, .value = 6.5}, Answer::bound),
              "Lower bound  7\nLP value     6.500000\nTime         0.00 s\n");
}

}  // namespace
}  // namespace tightspan::report
