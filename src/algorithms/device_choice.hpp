// From the name of a device to a GPU, or to none.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "algorithms/search.hpp"
#include "backend/gpu.hpp"

namespace warpshop {

/// For `cuda` and `cuda:N`; none for `auto` and `cpu`. Throws InputError for any other name, and
/// EnvironmentError if there is no such usable GPU.
std::optional<Gpu> demanded_gpu(std::string_view device);

/// The usable ones, the largest first.
std::vector<Gpu> usable_gpus(const GpuList& list);

/// Whether `auto` should look for a GPU.
bool gpu_should_gain(const Shop& shop, const Limits& limits);

}  // namespace warpshop
