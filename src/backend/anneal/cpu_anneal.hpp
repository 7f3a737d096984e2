// The annealing kernel as compiled for the CPU: for each move, width of times and instruction set.
#pragma once

#include <atomic>
#include <cstddef>

#include "backend/anneal/anneal_tables.hpp"
#include "backend/vector_code.hpp"
#include "kernels/anneal/batch.hpp"

namespace warpshop {

struct CpuAnnealCode {
  void (*run)(const AnnealBatch&, int chain, std::byte* scratch, const std::atomic<bool>& stop);
  std::size_t scratch_bytes;
};

CpuAnnealCode cpu_anneal_code(const AnnealTables& tables, VectorCode vector_code);

/// The plain form, with no shortcuts. It has its own file, so that it is not vectorised.
CpuAnnealCode scalar_anneal_code(const AnnealTables& tables);

}  // namespace warpshop
