#pragma once

#include <memory>

#include "backend/decode/decode_engine.hpp"

namespace warpshop {

/// The workplace must have a GPU. It and the engine's members throw GpuFailure.
std::unique_ptr<DecodeEngine> make_cuda_decode_engine(const Workplace& workplace,
                                                      const ShopDates& dates);

}  // namespace warpshop
