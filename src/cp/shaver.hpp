// Tightens windows and orders under a trial objective, by propagation and by shaving: a start that
// the engine refutes, at once or within a few conflicts, is cut off its window.
#pragma once

#include <memory>

#include "cp/model.hpp"
#include "cp/prover.hpp"
#include "presolve/trial.hpp"
#include "search/board.hpp"

namespace tightspan::cp {

class Shaver {
public:
    /// No shaving: propagation alone.
    static constexpr int propagation = -1;

    /// With a team, it trades clauses with the provers and so has their proofs to draw on.
    explicit Shaver(search::Board& board, std::shared_ptr<ProverTeam> team = nullptr)
        : board_(board), team_(std::move(team)) {}

    /// Starts on a trial below the incumbent, with this many conflicts for each probe.
    void begin(presolve::Tick limit, int conflicts, search::Effort& effort);

    enum class State : std::uint8_t { unfinished, refuted, tightened };
    State advance(search::Effort& effort);

    /// Requires that `advance` has just said `tightened`.
    [[nodiscard]] presolve::Trial trial() const;

private:
    /// The lower bound of a signed variable, which may be cut by `step` at a time.
    struct Edge {
        Var var;
        Value step = 1;
    };

    void catch_up(search::Effort& effort);
    [[nodiscard]] bool probe(Lit lit, search::Effort& effort);

    search::Board& board_;
    std::shared_ptr<ProverTeam> team_;
    std::unique_ptr<Model> model_;
    std::int64_t cursor_ = 0;
    int resources_seen_ = 0;
    presolve::Tick limit_ = 0;
    int conflicts_ = 0;
    std::vector<Edge> edges_;
    std::size_t next_edge_ = 0;
    /// It ends when every edge has been probed in vain since the last cut.
    std::size_t failures_running_ = 0;
    std::size_t probes_ = 0;
};

}  // namespace tightspan::cp
