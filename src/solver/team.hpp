// Collects the members of a method, and gives each a seed of its own.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "bounds/destructive.hpp"
#include "bounds/weigher.hpp"
#include "search/random.hpp"
#include "solver/methods.hpp"

namespace tightspan::solver {

using Share = std::function<double(const search::Standing&)>;
using RefuterMaker =
    std::function<std::unique_ptr<bounds::Refuter>(std::shared_ptr<const bounds::Relaxation>)>;

class Team {
public:
    explicit Team(const Setting& setting) : board_(setting.board), seeds_(setting.seed) {}

    void add_evolutions(int count, const Share& share);
    void add_provers(int count, const Share& share);
    void add_builder(const Share& share);
    /// These wait for a first schedule.
    void add_splicers(int count, const Share& share);
    void add_improvers(int count, const Share& share);
    /// Only under total delay.
    void add_lone_projects(const Share& share);

    void add_weigher(bounds::Weighing weighing, const Share& share);
    /// It waits for the weigher, if there is one, and trades clauses with any provers. Without a
    /// maker, only the windows decide.
    void add_destructive(const RefuterMaker& make, const std::vector<bounds::Stage>& stages,
                         const Share& share);

    /// Brucker and Knust's LP with all its cuts, on windows that the engine shaves ever harder.
    void add_interval_lp(const Share& share);

    /// Turns the provers to the bound from the start.
    void aim_at_bound() { provers_->aims_at_bound = true; }

    std::vector<Member> members() && { return std::move(members_); }

private:
    search::Board& board_;
    search::Random seeds_;
    std::shared_ptr<cp::ProverTeam> provers_ = std::make_shared<cp::ProverTeam>();
    std::shared_ptr<bounds::BoundTeam> bounders_ = std::make_shared<bounds::BoundTeam>();
    int prover_count_ = 0;
    bool has_weigher_ = false;
    std::vector<Member> members_;
};

}  // namespace tightspan::solver
