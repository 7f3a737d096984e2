// One longest path through a schedule, and its blocks: runs of its nodes on one machine.
#pragma once

#include <cstdint>

#include "kernels/neighbourhood/graph.hpp"
#include "kernels/portable.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// A block's nodes, as met going in one direction.
template <Direction Dir>
struct Block {
  const int* first;
  int size;
  bool opens_path;
  bool closes_path;

  WARPSHOP_HD int operator[](int at) const { return first[-at * step_of(Dir)]; }
};

/// Nodes from the end of the schedule to its start.
struct CriticalPath {
  int* nodes;        // Room for each operation.
  int* block_begin;  // Room for each operation, and one more.
  int blocks;

  // With a release before it, or a delivery after it, a path can gain at its very ends too.
  bool starts_at_zero = true;
  bool ends_bare = true;

  WARPSHOP_HD int length() const { return block_begin[blocks]; }

  template <Direction Dir>
  WARPSHOP_HD Block<Dir> block(int index) const {
    const int begin = block_begin[index];
    const int end = block_begin[index + 1];
    const bool first = index == blocks - 1 && starts_at_zero;
    const bool last = index == 0 && ends_bare;
    if (Dir == kForward) return {nodes + end - 1, end - begin, first, last};
    return {nodes + begin, end - begin, last, first};
  }

  WARPSHOP_HD int block_holding(int place) const {
    int low = 0;
    for (int high = blocks; high - low > 1;) {
      const int middle = (low + high) / 2;
      const bool before = place < block_begin[middle];
      high = before ? middle : high;
      low = before ? low : middle;
    }
    return low;
  }
};

/// The first job from `start` on, going round, that ends at the makespan.
template <class Lanes, class Tick>
WARPSHOP_HD int last_job_to_end(Lanes lanes, GraphView<Tick> graph, Tick makespan, int start) {
  const auto job_at = [&](int turn) {
    return start + turn - (start + turn < graph.jobs ? 0 : graph.jobs);
  };
  int turn = lanes.index();
  while (turn < graph.jobs && delivered_at(graph, job_at(turn)) != makespan) {
    turn += lanes.width();
  }
  return job_at(lanes.least(turn));
}

/// Where there are several, the salt picks one. Each link needs the last, so one lane follows them.
template <class Lanes, class Tick>
WARPSHOP_HD void find_critical_path(Lanes lanes, GraphView<Tick> graph, Tick makespan,
                                    std::uint32_t salt, CriticalPath& path) {
  const Tick* const finish = graph.path[kForward];
  const int job = last_job_to_end(lanes, graph, makespan, random_below(salt, graph.jobs));
  int blocks = 0;
  if (lanes.index() == 0) {
    int length = 0;
    path.block_begin[0] = 0;
    for (int node = graph.job_ends[job]; graph.duration[node] != 0;) {
      path.nodes[length++] = node;
      const int on_machine = graph.before[kForward][node];
      const auto tie_break = static_cast<Tick>(salt >> (length & 15) & 1);
      const bool same_block = finish[on_machine] + tie_break > finish[node - 1];
      path.block_begin[blocks + 1] = length;
      blocks += static_cast<int>(!same_block | (on_machine == kNoNode));
      node = blend(same_block, on_machine, node - 1);
    }
  }
  lanes.sync();
  path.blocks = lanes.from_lane(0, blocks);
  path.starts_at_zero = finish[path.nodes[path.length() - 1] - 1] == 0;
  path.ends_bare = graph.path[kBackward][graph.job_ends[job] + 1] == 0;
}

}  // namespace warpshop
