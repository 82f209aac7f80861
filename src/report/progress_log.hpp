// Decides what to show of a running search, and when.
#pragma once

#include <optional>
#include <string>

#include "report/answer.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::report {

/// A live log redraws one line of a terminal. A plain log adds a line when the figures change.
class ProgressLog {
public:
    explicit ProgressLog(bool live, Answer answer = Answer::schedule)
        : live_(live), answer_(answer) {}

    /// The text to print now, which is often none.
    std::string update(Progress progress);

    /// The text that removes the live line.
    [[nodiscard]] std::string clear() const;

private:
    bool live_;
    Answer answer_;
    std::optional<Progress> shown_;
};

}  // namespace tightspan::report
