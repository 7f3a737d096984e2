// The same integer operations on both processors, for every pair of some awkward values.
#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>

#include "tests/emulator/specimens/specimen.cuh"

namespace warpshop::specimens {

using U32 = std::uint32_t;
using U64 = std::uint64_t;

inline constexpr int kResultsPerPair = 192;

struct Results {
  U64* next;

  template <class... Values>
  __host__ __device__ void add(Values... values) {
    ((*next++ = static_cast<U64>(values)), ...);
  }
};

template <class Bits, class Real>
__host__ __device__ Bits bits_of(Real real) {
  Bits bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

template <class T>
__host__ __device__ void plain_operations(T a, T b, Results& results) {
  using Bits = std::make_unsigned_t<T>;
  const U64 x = static_cast<Bits>(a);
  const U64 y = static_cast<Bits>(b);
  const int count = static_cast<int>(y % (8 * sizeof(T)));
  results.add(T(x + y), T(x - y), T(x * y + x), T(x << count), T(a >> count), T(~a ^ (a & b)));
  results.add(a < b ? a : b, a > b ? a : b, a <= b, a >= b && a != 1, T(a / 7), T(a % 10));
  results.add(bits_of<U32>(static_cast<float>(a)), bits_of<U64>(static_cast<double>(a)));
  if (b != 0 && b != T(-1)) results.add(a / b, a % b);
}

__host__ __device__ __noinline__ U64 switched(U64 a, U64 b) {
  U64 local[5] = {a, b, a ^ b, a + b, a - b};
  local[a % 5] += 3;
  // clang-format off
  switch (b % 9) {
    case 0: return local[b % 5];
    case 1: return a * 3;
    case 2: return a >> 5;
    case 3: return a | b;
    case 4: return a / 3;
    case 5: return ~a;
    case 6: return a * a;
    case 7: return local[(a >> 3) % 5];
    default: return 0;
  }
  // clang-format on
}

// The host's side of each operation is written bit by bit, unlike the emulator's.
#ifdef __CUDA_ARCH__
__device__ void special_operations(U64 x, U64 y, Results& results) {
  const U32 a = U32(x), b = U32(y), c = U32(x >> 32) ^ b * 5, start = b % 40, length = c % 40;
  U32 field, signed_field, inserted, top, signed_top, table, permuted;
  asm("bfe.u32 %0, %1, %2, %3;" : "=r"(field) : "r"(a), "r"(start), "r"(length));
  asm("bfe.s32 %0, %1, %2, %3;" : "=r"(signed_field) : "r"(a), "r"(start), "r"(length));
  asm("bfi.b32 %0, %1, %2, %3, %4;" : "=r"(inserted) : "r"(a), "r"(c), "r"(start), "r"(length));
  asm("bfind.u32 %0, %1;" : "=r"(top) : "r"(a));
  asm("bfind.s32 %0, %1;" : "=r"(signed_top) : "r"(a));
  asm("lop3.b32 %0, %1, %2, %3, 0xca;" : "=r"(table) : "r"(a), "r"(b), "r"(c));
  asm("prmt.b32 %0, %1, %2, %3;" : "=r"(permuted) : "r"(a), "r"(b), "r"(c));
  results.add(field, signed_field, inserted, top, signed_top, table, permuted);
  results.add(__popc(a), __popcll(x), __clz(a), __clzll(x), __ffs(a), __brev(a), __brevll(x));
  results.add(__umulhi(a, b), __mulhi(a, b), __umul64hi(x, y), __mul64hi(x, y));
  results.add(__funnelshift_l(a, c, b), __funnelshift_rc(a, c, b), U32(abs(int(a))));
  results.add(__float_as_uint(__uint2float_rz(a)));
}
#else
inline U32 bit(U64 bits, U32 place) { return place < 64 ? U32(bits >> place & 1) : 0; }

template <class BitAt>
U64 from_bits(U32 count, BitAt bit_at) {
  U64 bits = 0;
  for (U32 place = 0; place < count; ++place) bits |= U64{bit_at(place)} << place;
  return bits;
}

inline int width_of(U64 bits) { return bits == 0 ? 0 : 1 + width_of(bits >> 1); }
inline int ones_in(U64 bits) { return bits == 0 ? 0 : int(bits & 1) + ones_in(bits >> 1); }

inline void special_operations(U64 x, U64 y, Results& results) {
  const U32 a = U32(x), b = U32(y), c = U32(x >> 32) ^ b * 5, start = b % 40, length = c % 40;
  const U32 sign = length == 0 ? 0 : bit(a, start + length > 32 ? 31 : start + length - 1);
  for (const U32 fill : {0U, sign}) {
    results.add(from_bits(
        32, [&](U32 i) { return i < length && start + i < 32 ? bit(a, start + i) : fill; }));
  }
  results.add(
      from_bits(32, [&](U32 i) { return i - start < length ? bit(a, i - start) : bit(c, i); }));
  results.add(U32(width_of(a) - 1), U32(width_of(int(a) < 0 ? ~a : a) - 1), (a & b) | (~a & c));
  results.add(from_bits(32, [&](U32 i) {
    const U32 selector = c >> (i / 8 * 4);
    return bit(U64{b} << 32 | a, selector % 8 * 8 + (bit(selector, 3) != 0 ? 7 : i % 8));
  }));
  results.add(ones_in(a), ones_in(x), 32 - width_of(a), 64 - width_of(x), width_of(a & -a));
  results.add(from_bits(32, [&](U32 i) { return bit(a, 31 - i); }),
              from_bits(64, [&](U32 i) { return bit(x, 63 - i); }));
  results.add(U64{a} * b >> 32, std::int64_t{int(a)} * int(b) >> 32, __uint128_t{x} * y >> 64,
              __int128_t{std::int64_t(x)} * std::int64_t(y) >> 64);
  const U64 both = U64{c} << 32 | a;
  results.add(from_bits(32, [&](U32 i) { return bit(both, 32 + i - b % 32); }),
              from_bits(32, [&](U32 i) { return bit(both, i + (b < 32 ? b : 32)); }),
              int(a) < 0 ? -a : a);
  const U64 kept = from_bits(32, [&](U32 i) { return int(i) + 24 >= width_of(a) ? bit(a, i) : 0; });
  results.add(bits_of<U32>(static_cast<float>(kept)));
}
#endif

__host__ __device__ void all_operations(U64 a, U64 b, U64* place) {
  Results results{place};
  special_operations(a, b, results);
  results.add(switched(a, b), std::int64_t{int(a)} * int(b), U64{U32(a)} * U32(b) + a);
  plain_operations(std::int8_t(a), std::int8_t(b), results);
  plain_operations(std::uint8_t(a), std::uint8_t(b), results);
  plain_operations(std::int16_t(a), std::int16_t(b), results);
  plain_operations(std::uint16_t(a), std::uint16_t(b), results);
  plain_operations(int(a), int(b), results);
  plain_operations(U32(a), U32(b), results);
  plain_operations(std::int64_t(a), std::int64_t(b), results);
  plain_operations(a, b, results);
}

__global__ void calculate(const U64* __restrict__ values, U64* results) {
  all_operations(values[blockIdx.x], values[threadIdx.x],
                 results + (blockIdx.x * blockDim.x + threadIdx.x) * kResultsPerPair);
}

inline void arithmetic() {
  std::vector<U64> values = {
      0, 2, 3, 33, 0x0123456789abcdef, 0xfedcba9876543210, 0x9e3779b97f4a7c15};
  for (const int power : {1, 5, 7, 8, 15, 16, 24, 31, 32, 63}) {
    const U64 edge = U64{1} << power;
    values.insert(values.end(), {edge - 1, edge + 1, -edge, 1 - edge});
  }
  const auto count = static_cast<unsigned>(values.size());
  std::vector<U64> expected(count * count * kResultsPerPair);
  U64* const results = uploaded(expected);
  calculate<<<count, count>>>(uploaded(values), results);
  for (unsigned pair = 0; pair < count * count; ++pair) {
    all_operations(values[pair / count], values[pair % count], &expected[pair * kResultsPerPair]);
  }
  compare(results, expected);
}

}  // namespace warpshop::specimens
