// The data of a Gantt chart and of the resource loads, which the HTML and SVG reports draw. Times
// are periods or, in a plan, seconds since 1970.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/subject.hpp"

namespace tightspan::report {

struct Chart {
    struct Bar {
        std::string number;
        std::string name;
        int level = 0;
        Break time{};
        /// The dates and resources, in words.
        std::string detail{};
        /// The task's dates in the input file, if they differ from the new ones.
        std::optional<Break> before{};
        std::optional<Time> deadline{};
        bool is_summary = false;
        bool is_pinned = false;
        bool is_late = false;
        bool is_bottleneck = false;
        /// Empty unless the activity is split.
        std::vector<Break> pieces{};
        /// Who does it, in words.
        std::string team{};
    };

    struct Load {
        struct Step {
            Time from;
            double used;
            double capacity;
        };

        std::string name;
        std::vector<Step> steps{};
        /// The resource's own days off, or the breaks of its calendar.
        std::vector<Break> off{};
    };

    std::string title;
    bool is_dated = false;
    Break time{};
    std::vector<Bar> bars{};
    /// Their ends are positions in `bars`.
    std::vector<Link> links{};
    std::vector<Load> loads{};
    std::vector<Break> off{};
};

/// Empty without a schedule. Its texts are printable.
Chart chart_of(const Subject& subject, const std::vector<std::string>& bottleneck);

}  // namespace tightspan::report
