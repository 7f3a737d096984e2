// These tests are linked twice: to the emulator, and to the CUDA runtime for a real GPU.
#pragma once

#include <gtest/gtest.h>

#include "backend/gpu.hpp"

namespace warpshop {

class GpuTest : public testing::Test {
 public:
  void SetUp() override {
    const GpuList list = list_gpus();
    if (list.gpus.empty()) GTEST_SKIP() << list.why_none;
    gpu = list.gpus.front();
    if (!gpu.unusable.empty()) GTEST_SKIP() << gpu.unusable;
  }

  Gpu gpu;
};

}  // namespace warpshop
