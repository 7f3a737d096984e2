#pragma once

#include <cstdint>
#include <optional>

#include "warpshop/problem.hpp"

namespace warpshop {

/// A random job shop of Taillard (1993); his seeds give ta01 to ta80. Seeds run from 1 to 2^31 - 2,
/// and a missing machine seed is derived from the time seed. Throws InputError.
[[nodiscard]] Problem generate_taillard(int jobs, int machines, std::int64_t time_seed,
                                        std::optional<std::int64_t> machine_seed = std::nullopt);

}  // namespace warpshop
