// Turns a kernel's PTX into instructions, with every call inlined.
#pragma once

#include <string_view>

#include "tests/emulator/device_memory.hpp"
#include "tests/emulator/kernel.hpp"
#include "tests/emulator/module.hpp"

namespace warpshop::emulator {

/// Places the global variables that the kernel names in `memory`. Anything unknown is a fault.
Kernel decode_kernel(Module& module, std::string_view name, DeviceMemory& memory);

/// Lets short-lived registers share slots, so that a warp's state stays in the cache.
void share_slots(Kernel& kernel);

}  // namespace warpshop::emulator
