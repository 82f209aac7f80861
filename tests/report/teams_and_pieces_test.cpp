#include <gmock/gmock.h>

#include "formats/helpers.hpp"
#include "report/chart.hpp"
#include "report/result_formats.hpp"

namespace tightspan::report {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;

class TeamsAndPieces : public ::testing::Test {
protected:
    [[nodiscard]] std::string rendered(const char* file) const {
        return result_format(file).render({problem, result});
    }

    Problem problem = read(formats::sample_path("problem-v2.json"));
    Result result = read_result(formats::sample_path("result-teams.json"));
};

TEST_F(TeamsAndPieces, AreListedInTheTextAndInTheTable) {
    EXPECT_THAT(rendered("a.txt"),
                HasSubstr("  ##..####   0 to 2, 4 to 8  trainees[2] (wiring)\n"));
    EXPECT_THAT(rendered("a.csv"), HasSubstr("start,end,assigned,pieces\n"));
    EXPECT_THAT(rendered("a.csv"),
                HasSubstr(R"csv(0,8,"trainees[2] (wiring)","0 to 2, 4 to 8")csv"));
}

TEST_F(TeamsAndPieces, AWorkerIsLoadedOnlyDuringThePieces) {
    const Chart chart = chart_of({problem, result}, {});
    EXPECT_THAT(chart.loads.at(0).off, ElementsAre(Break{2, 4}));
    EXPECT_THAT(chart.loads.at(1).steps, ElementsAre(FieldsAre(0, 2, 2), FieldsAre(2, 0, 2),
                                                     FieldsAre(4, 2, 2), FieldsAre(8, 0, 2)));
}

TEST_F(TeamsAndPieces, AWorkersNameStaysText) {
    result.schedule[6].assigned = {{"=<b>\x1b"}};
    EXPECT_THAT(rendered("a.csv"), HasSubstr("\"'=<b>"));
    EXPECT_THAT(rendered("a.txt"), HasSubstr("=<b>\xEF\xBF\xBD\n"));
    EXPECT_THAT(rendered("a.svg"), HasSubstr("=&#60;b&#62;"));
    EXPECT_THAT(rendered("a.html"), HasSubstr(R"("team": "=\u003cb>)"));
}

TEST_F(TeamsAndPieces, PiecesOutsideTheirActivityAreReportedAsAFailure) {
    result.schedule[5].pieces = {{-5, 900}, {700, 3}};
    EXPECT_THAT(rendered("a.txt"), HasSubstr("THE SCHEDULE FAILS"));
}

}  // namespace
}  // namespace tightspan::report
