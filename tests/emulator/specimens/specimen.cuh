// A specimen is a small CUDA program, right or deliberately wrong, that a test runs by name.
#pragma once

#include <cstddef>
#include <cstdio>
#include <vector>

namespace warpshop::specimens {

inline constexpr unsigned kFullMask = 0xffffffff;

struct Specimen {
  const char* name;
  void (*run)();
};

/// Specimens end at once, so nothing is freed.
template <class Value>
Value* uninitialised(std::size_t count) {
  void* memory = nullptr;
  cudaMalloc(&memory, count * sizeof(Value));
  return static_cast<Value*>(memory);
}

template <class Value>
Value* uploaded(const std::vector<Value>& values) {
  Value* const memory = uninitialised<Value>(values.size());
  cudaMemcpy(memory, values.data(), values.size() * sizeof(Value), cudaMemcpyHostToDevice);
  return memory;
}

inline int* zeros(std::size_t count) { return uploaded(std::vector<int>(count)); }

template <class Value>
std::vector<Value> downloaded(const Value* memory, std::size_t count) {
  std::vector<Value> values(count);
  cudaMemcpy(values.data(), memory, count * sizeof(Value), cudaMemcpyDeviceToHost);
  return values;
}

/// Prints "equal", or the first difference.
template <class Value>
void compare(const Value* memory, const std::vector<Value>& expected) {
  const std::vector<Value> actual = downloaded(memory, expected.size());
  for (std::size_t index = 0; index < actual.size(); ++index) {
    if (actual[index] == expected[index]) continue;
    std::printf("value %zu is %lld, not %lld\n", index, static_cast<long long>(actual[index]),
                static_cast<long long>(expected[index]));
    return;
  }
  std::puts("equal");
}

}  // namespace warpshop::specimens
