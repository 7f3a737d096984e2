// The sweep kernel on one CPU thread.
#pragma once

#include <cstdint>

#include "backend/vector_code.hpp"
#include "kernels/sweep/sorted.hpp"

namespace warpshop {

/// Every vector code gives the same result.
template <Direction Dir, class Tick>
void cpu_sweep(VectorCode code, const WindowView<Tick>& window, Tick* front, Heat heat,
               std::uint32_t salt);

/// The kScalar form. Its file is compiled without vectorisation.
template <Direction Dir, class Tick>
void scalar_sweep(WindowView<Tick> window, Tick* front, Heat heat, std::uint32_t salt);

}  // namespace warpshop
