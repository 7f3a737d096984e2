#pragma once

#include "backend/gpu.hpp"

namespace warpshop {

GpuList list_cuda_devices();

}  // namespace warpshop
