#include "algorithms/msxf/flow_walk.hpp"

#include <algorithm>

#include "algorithms/flow/tolerance.hpp"
#include "algorithms/permutations.hpp"

namespace warpshop::msxf {

FlowWalk::FlowWalk(const FlowShop& flow, const Walking& walking, const Birth& birth)
    : flow_(flow),
      walking_(walking),
      random_(birth.seed),
      current_{birth.child.solution.order, birth.child.solution.cost},
      best_(current_),
      reach_(reach_within_a_query(flow)),
      window_(flow.has_plain_makespan() && walking.tabu_length == 0 ? 16 : 1),
      lifts_(flow.jobs) {
  if (birth.fusion != Fusion::kLocalSearch) {
    guide_places_ = places_in(birth.other_parent->solution.order);
    if (birth.fusion == Fusion::kMutation) {
      for (int& place : guide_places_) place = -place;
    }
  }
  if (flow.objective.kind == Objective::kMakespan) grid_.emplace(flow);
  begin_step({0, flow.jobs - 1});
}

std::optional<InsertQuery> FlowWalk::advance(Time goal) {
  const std::size_t contenders = guide_places_.empty() ? 1 : walking_.bias;
  while (steps_ < walking_.steps && best_.cost > goal) {
    // Step 2i: the nearest of a few random neighbours.
    while (drawn_.size() < contenders && (!untried_.empty() || drawn_.empty())) {
      if (untried_.empty() && rejected_.empty()) return std::nullopt;
      drawn_.push_back(draw_neighbour());
    }
    for (const int neighbour : drawn_) {
      if (rated_[neighbour / 2 / window_] == 0) return query_around(neighbour / 2);
    }
    const auto barred = [&](int neighbour) { return insertion_of(neighbour).cost == kNoInsertion; };
    if (std::erase_if(drawn_, barred) > 0) continue;
    const int chosen =
        std::ranges::max(drawn_, {}, [&](int neighbour) { return distance_gained(neighbour); });
    std::erase(drawn_, chosen);
    untried_.insert(untried_.end(), drawn_.begin(), drawn_.end());
    drawn_.clear();

    // Steps 2iii and 2iv.
    if (accepts(insertion_of(chosen).cost)) {
      move(chosen / 2, insertion_of(chosen));
    } else {
      rejected_.push_back(chosen);
    }
  }
  return std::nullopt;
}

void FlowWalk::begin_step(Stretch changed) {
  if (grid_) {
    grid_->time_heads(current_.jobs, changed);
    reach_into_next_blocks();
  } else {
    std::ranges::fill(lifts_, lift_between(0, flow_.jobs - 1));
  }
  rated_.assign(flow_.jobs / window_ + 1, 0);
  rejected_.clear();
  untried_.clear();
  for (int position = 0; position < flow_.jobs; ++position) {
    for (const Direction direction : {kForward, kBackward}) {
      int& reach = lifts_[position].reach[direction];
      reach = std::clamp(reach, position - reach_, position + reach_);
      if (reach != position) untried_.push_back(2 * position + direction);
    }
  }
  bar_ = current_.cost;
}

void FlowWalk::reach_into_next_blocks() {
  grid_->find_blocks(current_.jobs, blocks_);
  for (int position = 0; position < flow_.jobs; ++position)
    lifts_[position] = lift_between(position, position);
  for (std::size_t at = 0; at < blocks_.size(); ++at) {
    const auto [own, inside] = blocks_[at];
    const int highest = at + 1 < blocks_.size() ? blocks_[at + 1].jobs.last : own.last;
    const int lowest = at > 0 ? blocks_[at - 1].jobs.first : own.first;
    for (int position = own.first; position <= own.last; ++position) {
      Lift& lift = lifts_[position];
      if (position < own.last && !(inside.holds(position) && inside.holds(highest))) {
        lift.reach[kForward] = highest;
        lift.passed_over[kForward] = own.last - position - 1;
      }
      if (position > own.first && !(inside.holds(position) && inside.holds(lowest))) {
        lift.reach[kBackward] = lowest;
        lift.passed_over[kBackward] = position - own.first - 1;
      }
    }
  }
}

InsertQuery FlowWalk::query_around(int position) {
  rated_[position / window_] = 1;
  const int first = position / window_ * window_;
  InsertQuery query{current_.jobs.data(),
                    flow_.jobs,
                    first,
                    std::min(window_, flow_.jobs - first),
                    &lifts_[first],
                    static_cast<std::uint32_t>(random_.bits())};
  for (const auto& [job, left] : tabu_) {
    if (job != current_.jobs[position]) continue;
    if (!query.barred) barred_.assign(flow_.jobs, 0);
    barred_[left] = 1;
    query.barred = barred_.data();
  }
  return query;
}

/// The rejected ones come back once all have been tried. Rises then count from the best of them,
/// which keeps the ratios of their chances and makes one of them certain.
int FlowWalk::draw_neighbour() {
  if (untried_.empty()) {
    untried_.swap(rejected_);
    bar_ = kNoInsertion;
    for (const int neighbour : untried_) bar_ = std::min(bar_, insertion_of(neighbour).cost);
  }
  std::swap(untried_[random_.below(static_cast<int>(untried_.size()))], untried_.back());
  const int neighbour = untried_.back();
  untried_.pop_back();
  return neighbour;
}

/// By how many pairs of jobs the neighbour is nearer to the guide.
int FlowWalk::distance_gained(int neighbour) const {
  if (guide_places_.empty()) return 0;
  const int from = neighbour / 2;
  const int to = insertion_of(neighbour).position;
  const int step = from < to ? 1 : -1;
  const int own_place = guide_places_[current_.jobs[from]];
  int gained = 0;
  for (int at = from + step; at != to + step; at += step) {
    gained += guide_places_[current_.jobs[at]] < own_place ? step : -step;
  }
  return gained;
}

bool FlowWalk::accepts(Time cost) { return tolerates(cost - bar_, walking_.temperature, random_); }

void FlowWalk::move(int from, Insertion insertion) {
  tabu_.emplace_back(current_.jobs[from], from);
  if (std::ssize(tabu_) > walking_.tabu_length) tabu_.pop_front();
  move_job(current_.jobs, from, insertion.position);
  current_.cost = insertion.cost;
  if (current_.cost < best_.cost) best_ = current_;
  ++steps_;
  begin_step({std::min(from, insertion.position), std::max(from, insertion.position)});
}

}  // namespace warpshop::msxf
