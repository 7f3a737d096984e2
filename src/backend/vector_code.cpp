#include "backend/vector_code.hpp"

namespace warpshop {

std::vector<VectorCode> usable_vector_codes() {
  std::vector<VectorCode> codes{VectorCode::kScalar, VectorCode::kPortable};
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return codes;
  codes.push_back(VectorCode::kAvx2);
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    codes.push_back(VectorCode::kAvx512);
  }
#endif
  return codes;
}

}  // namespace warpshop
