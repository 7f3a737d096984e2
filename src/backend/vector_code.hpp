// The instruction sets that kernels are compiled for. One is picked at start-up.
#pragma once

#include <vector>

#ifdef __x86_64__
#define WARPSHOP_AVX2 [[gnu::target("avx2,bmi2")]]
#define WARPSHOP_AVX512 [[gnu::target("avx512f,avx512vl,avx512dq,avx512bw,bmi2")]]
#else
#define WARPSHOP_AVX2
#define WARPSHOP_AVX512
#endif

namespace warpshop {

/// kPortable is what every processor of the architecture has: SSE2 or Neon.
enum class VectorCode { kScalar, kPortable, kAvx2, kAvx512 };

/// Those that this processor runs, from the narrowest to the widest.
std::vector<VectorCode> usable_vector_codes();

}  // namespace warpshop
