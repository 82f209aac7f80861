#include "workers/sharing_model.hpp"

#include "workers/shared_state.hpp"

namespace tightspan::workers {
namespace {

/// The limit for a model of the open level of `standing`. It must be the same for all threads in a
/// round of a repeatable run, so at that level it ignores the schedules in the caller's draft.
Score proposed_limit(const SharedState& shared, const core::Standing& standing) {
    if (!standing.best) return {};
    const int level = standing.open_level();
    Score limit = standing.best->score.up_to(level);
    limit.set(level, core::infinite_cost);
    const auto common = shared.board.common_standing().best;
    return common && common->score.is_within(limit) ? common->score.up_to(level) : limit;
}

}  // namespace

Score ClauseChannel::agree_on_limit(const Score& proposal) {
    const std::scoped_lock lock(mutex_);
    if (!limit_) limit_ = proposal;
    return *limit_;
}

SharingModel::SharingModel(SharedState& shared, const core::Standing& standing,
                           core::Effort& effort)
    : Model(shared.instance,
            shared.channels[standing.open_level()].agree_on_limit(proposed_limit(shared, standing)),
            shared.parameters, effort),
      shared_(shared),
      level_(standing.open_level()),
      member_(shared.channels[level_].exchange_.join(numbering())) {
    if (const auto& known = shared.board.known_optimum()) verify_against(*known);
}

std::vector<cp::LearntClause> SharingModel::trade_clauses() {
    send_clauses();
    return member_.receive();
}

void SharingModel::send_clauses() {
    shared_.drafts.post([member = member_, clauses = search().take_best_clauses()]() mutable {
        member.send(std::move(clauses));
    });
}

bool SharingModel::add_derived_resources(cp::Intervals unless_machine) {
    const Weightings::List resources = shared_.weightings.binding(resources_seen_);
    for (const auto& resource : resources)
        add(*resource, resource->capacity == 1 ? cp::Intervals::all : unless_machine);
    return !resources.empty();
}

void SharingModel::follow(const core::Standing& standing) {
    if (add_derived_resources(cp::Intervals::outer)) followed_ = nullptr;
    for (int project = 0; const Tick end : shared_.project_ends.all())
        search().restrict_to(variables().project_end(project++).at_least(end));
    if (standing.best && standing.best != followed_) {
        followed_ = standing.best;
        guide(followed_->solution);
        search().restrict_to(cost_at_most(standing.best_cost(level_).below(), level_));
    }
    // Windows for a newer incumbent than that of `standing` must wait.
    const auto windows = shared_.windows.at(level_);
    if (!windows || windows == windows_ || windows->limit < standing.best_cost(level_).below())
        return;
    windows_ = windows;
    for (int task = 0; task < shared_.instance.size(); ++task) {
        if (variables()[task].runs != cp::always) continue;
        search().restrict_to(variables()[task].start.at_least(windows->earliest_start[task]));
        search().restrict_to(variables()[task].end.at_most(windows->latest_end[task]));
    }
}

}  // namespace tightspan::workers
