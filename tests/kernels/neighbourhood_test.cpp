#include <gtest/gtest.h>

#include <map>
#include <set>

#include "backend/neighbourhood/walker.hpp"
#include "kernels/neighbourhood/moves.hpp"
#include "kernels/neighbourhood/tabu_walk.hpp"
#include "model/flatten.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {
namespace {

/// A machine's operations from the first that a move shifts to the last, in their new sequence.
using Rearranged = std::vector<int>;

struct MoveList {
  bool wants(int estimate) const { return estimate <= longest; }
  void operator()(Move move, int estimate, bool surely_feasible) {
    if (surely_feasible) moves.emplace_back(move, estimate);
  }

  int longest = kLargest<int>;
  std::vector<std::pair<Move, int>> moves{};
};

class Neighbourhood : public testing::Test {
 public:
  template <class Check>
  void for_random_schedules(Check check) {
    for (int trial = 0; trial < 600; ++trial) {
      shop = random_shop(random);
      kind = static_cast<Moves::Kind>(trial % 3);
      start = random_order(shop, random);
      const NodeTable<int> nodes(shop);
      Walker<int> walker(shop, nodes);
      walk = walker.begin(start, trial);
      find_critical_path(SerialLanes{}, walk.graph, static_cast<int>(walk.cost),
                         random_bits(1, trial), walk.critical);
      MoveList list;
      scan_moves(SerialLanes{}, walk.graph, walk.critical, {kind}, list);
      check(walker, list.moves);
    }
  }

  Rearranged rearranged(Move move) const {
    Rearranged nodes{move.moved};
    for (int node = move.target; node != move.moved;
         node = walk.graph.before[move.direction][node]) {
      nodes.push_back(node);
    }
    if (move.direction == kForward) std::ranges::reverse(nodes);
    return nodes;
  }

  /// Balas and Vazacopoulos: new heads and tails along the machine, old ones along the jobs.
  int plain_estimate(Move move) const {
    const GraphView<int>& graph = walk.graph;
    const bool forward = move.direction == kForward;
    const Rearranged nodes = rearranged(move);
    std::map<int, int> heads;
    int head = graph.path[kForward][graph.before[kForward][forward ? move.moved : move.target]];
    int tail = graph.path[kBackward][graph.before[kBackward][forward ? move.target : move.moved]];
    for (const int node : nodes) {
      heads[node] = std::max(head, graph.path[kForward][node - 1]);
      head = heads[node] + graph.duration[node];
    }
    int estimate = 0;
    for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
      tail = std::max(tail, graph.path[kBackward][*node + 1]) + graph.duration[*node];
      estimate = std::max(estimate, heads[*node] + tail);
    }
    return estimate;
  }

  /// By its definition, less the moves that may close a cycle.
  std::multiset<Rearranged> defined_moves() const {
    std::set<Rearranged> moves;
    const auto add_if = [&](bool defined, int moved, int target, Direction direction) {
      const auto acyclic =
          direction == kForward ? surely_acyclic<kForward, int> : surely_acyclic<kBackward, int>;
      if (defined && acyclic(walk.graph, moved, target))
        moves.insert(rearranged({moved, target, direction}));
    };
    const CriticalPath& path = walk.critical;
    for (int block = 0; block < path.blocks; ++block) {
      const int last = path.block_begin[block];
      const int first = path.block_begin[block + 1] - 1;
      for (int late = last; late < first; ++late) {
        for (int early = late + 1; early <= first; ++early) {
          const bool new_first = early == first && block != path.blocks - 1;
          const bool new_last = late == last && block != 0;
          bool forward = kind == Moves::kN7 ? new_first || new_last : new_last;
          bool backward = kind == Moves::kN7 ? forward : new_first;
          if (kind == Moves::kAdjacentExchange) forward = backward = early == late + 1;
          const int u = path.nodes[early];
          const int v = path.nodes[late];
          add_if(forward, u, v, kForward);
          add_if(backward, v, u, kBackward);
        }
      }
    }
    return {moves.begin(), moves.end()};
  }

  std::mt19937_64 random{1};
  Shop shop;
  Order start;
  Moves::Kind kind = Moves::kN7;
  WalkView<int> walk{};
};

TEST_F(Neighbourhood, CriticalPathIsAsLongAsTheSchedule) {
  for_random_schedules([&](Walker<int>&, const auto&) {
    int length = 0;
    for (int at = 0; at < walk.critical.block_begin[walk.critical.blocks]; ++at) {
      length += walk.graph.duration[walk.critical.nodes[at]];
    }
    EXPECT_EQ(length, cost_of(shop, start));
  });
}

TEST_F(Neighbourhood, HoldsEachMoveOfN7CbAndAeOnceWithItsEstimate) {
  for_random_schedules([&](Walker<int>&, const auto& moves) {
    std::multiset<Rearranged> found;
    for (const auto& [move, estimate] : moves) {
      found.insert(rearranged(move));
      EXPECT_EQ(estimate, plain_estimate(move));
    }
    EXPECT_EQ(found, defined_moves());
  });
}

TEST_F(Neighbourhood, PruningLosesNoWantedMove) {
  for_random_schedules([&](Walker<int>&, const auto& moves) {
    for (const auto& bound : moves) {
      MoveList pruned{bound.second};
      visit_pruned_moves(walk.graph, walk.critical, {kind}, pruned);
      const auto wanted = [&](const auto& move) { return pruned.wants(move.second); };
      EXPECT_EQ(std::ssize(pruned.moves), std::ranges::count_if(moves, wanted));
    }
  });
}

TEST_F(Neighbourhood, EveryMoveLeavesAValidOrderAndExactPaths) {
  for_random_schedules([&](Walker<int>& walker, const auto& moves) {
    const int nodes = node_count(shop.size(), shop.jobs());
    const auto state = [&] {
      std::vector<int> all;
      for (const int* field : {walk.graph.path[0], walk.graph.path[1], walk.graph.before[0],
                               walk.graph.before[1], walk.graph.rank}) {
        all.insert(all.end(), field + 1, field + nodes);
      }
      return all;
    };
    for (const auto& [move, estimate] : moves) {
      walk = walker.begin(start, 0);
      apply_move(SerialLanes{}, walk.graph, move);
      const std::vector<int> updated = state();
      const Order order = walker.current_order();
      ASSERT_TRUE(is_order_of(shop, order));
      walk = walker.begin(order, 0);
      ASSERT_EQ(updated, state());
    }
  });
}

TEST_F(Neighbourhood, UndoingAMoveIsTabuForItsTenure) {
  for_random_schedules([&](Walker<int>&, const auto& moves) {
    if (moves.empty()) return;
    const Move move = moves.back().first;
    const int first_passed = walk.graph.before[opposite(move.direction)][move.moved];
    const Move undo{move.moved, first_passed, opposite(move.direction)};
    const MoveChooser<int> chooser{walk, 0};
    EXPECT_FALSE(chooser.is_tabu(move));
    forbid_undoing(walk, move, 3);
    apply_move(SerialLanes{}, walk.graph, move);
    walk.step = 3;
    EXPECT_TRUE(chooser.is_tabu(undo));
    walk.step = 4;
    EXPECT_FALSE(chooser.is_tabu(undo));
  });
}

TEST(TabuList, LooksAtBothEndsOfALongMoveAndNoMore) {
  const Shop shop = flatten(make_problem(1, std::vector(300, std::vector{Operation{0, 1}})));
  Order order(shop.size());
  std::iota(order.begin(), order.end(), 0);
  const NodeTable<int> nodes(shop);
  Walker<int> walker(shop, nodes);
  const GraphView<int> graph = walker.begin(order, 0).graph;
  for (const int length : {1, 63, 64, 65, 128, 129, 299}) {
    std::multiset<int> ranks;
    any_passed(graph, {graph.order[0], graph.order[length], kForward}, [&](int node) {
      ranks.insert(graph.rank[node]);
      return false;
    });
    EXPECT_EQ(std::ssize(ranks), std::min(length, 128));
    EXPECT_EQ(*ranks.begin(), 1);
    EXPECT_EQ(*ranks.rbegin(), length);
  }
}

TEST(SumWalk, NoSwapCostsLessThanItsEstimateAndMostCostJustThat) {
  std::mt19937_64 random(7);
  int swaps = 0;
  int exact = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Shop shop = random_dated_shop(random, 20, 5);
    if (!shop.objective.sums()) continue;
    const NodeTable<int> nodes(shop);
    Walker<int> walker(shop, nodes);
    WalkView<int> walk = walker.begin(random_order(shop, random), trial);
    const JobTails<int> tails = walker.begin_sum(walk);
    for (int step = 0; step < 10; ++step) {
      const auto salt = static_cast<std::uint32_t>(derive_seed(walk.seed, walk.step));
      const Move move = choose_swap(SerialLanes{}, walk, tails, salt);
      if (move.moved == kNoNode) break;
      const Time estimate =
          walk.cost + estimate_swap(SerialLanes{}, walk.graph, tails, move.moved, move.target);
      ASSERT_TRUE(sum_step(SerialLanes{}, walk, tails, {{}, 3, 3}));
      ASSERT_TRUE(is_order_of(shop, walker.current_order()));
      ASSERT_EQ(walk.cost, cost_of(shop, walker.current_order()));
      EXPECT_LE(estimate, walk.cost);
      ++swaps;
      exact += estimate == walk.cost ? 1 : 0;
    }
  }
  EXPECT_GT(exact, swaps / 2);
}

}  // namespace
}  // namespace warpshop
