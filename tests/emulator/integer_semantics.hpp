// What PTX's integer instructions compute, for one thread.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <type_traits>

namespace warpshop::emulator::ptx {

using U32 = std::uint32_t;
using U64 = std::uint64_t;
__extension__ using U128 = unsigned __int128;

template <class T>
inline constexpr U32 kBits = 8 * sizeof(T);

// The low bits of these do not depend on the operands' width or sign.
inline U64 add(U64 a, U64 b) { return a + b; }
inline U64 subtract(U64 a, U64 b) { return a - b; }
inline U64 negate(U64 a) { return -a; }
inline U64 multiply(U64 a, U64 b) { return a * b; }
inline U64 multiply_add(U64 a, U64 b, U64 c) { return a * b + c; }
inline U64 bit_and(U64 a, U64 b) { return a & b; }
inline U64 bit_or(U64 a, U64 b) { return a | b; }
inline U64 bit_xor(U64 a, U64 b) { return a ^ b; }
inline U64 bit_not(U64 a) { return ~a; }
inline U64 shift_left(U64 a, U32 count) { return count < 64 ? a << count : 0; }

template <class T>
U64 extend(T a) {
  return static_cast<U64>(a);
}

template <class T>
U64 multiply_wide(T a, T b) {
  return extend(a) * extend(b);
}

template <class T>
U64 multiply_high(T a, T b) {
  return static_cast<U64>(static_cast<U128>(a) * static_cast<U128>(b) >> kBits<T>);
}

template <class T>
U64 multiply_wide_add(T a, T b, U64 c) {
  return multiply_wide(a, b) + c;
}

template <class T>
U64 multiply_high_add(T a, T b, U64 c) {
  return multiply_high(a, b) + c;
}

// The least value over -1 wraps on a card, and would trap here.
template <class T>
U64 quotient(T a, T b) {
  return std::is_signed_v<T> && b == static_cast<T>(-1) ? -extend(a) : extend(a / b);
}

template <class T>
U64 remainder(T a, T b) {
  return std::is_signed_v<T> && b == static_cast<T>(-1) ? 0 : extend(a % b);
}

template <class T>
U64 minimum(T a, T b) {
  return extend(a < b ? a : b);
}

template <class T>
U64 maximum(T a, T b) {
  return extend(a < b ? b : a);
}

template <class T>
U64 absolute(T a) {
  return a > 0 ? extend(a) : -extend(a);
}

template <class T>
U64 shift_right(T a, U32 count) {
  if (std::is_signed_v<T>) count = std::min(count, kBits<T> - 1);
  return count < kBits<T> ? extend(a >> count) : 0;
}

template <class T>
U64 count_ones(T a) {
  return std::popcount(static_cast<std::make_unsigned_t<T>>(a));
}

template <class T>
U64 leading_zeros(T a) {
  return std::countl_zero(static_cast<std::make_unsigned_t<T>>(a));
}

template <class T>
U64 reverse_bits(T a) {
  U64 bits = __builtin_bswap64(extend(a));
  bits = (bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f);
  bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
  bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
  return bits >> (64 - kBits<T>);
}

/// The highest bit that differs from the sign: its position, or the shift that brings it to the
/// top.
template <class T, bool AsShift>
U64 find_top_bit(T a) {
  if constexpr (std::is_signed_v<T>) a = a < 0 ? ~a : a;
  if (a == 0) return ~U32{0};
  return AsShift ? leading_zeros(a) : kBits<T> - 1 - leading_zeros(a);
}

inline U64 low_bits(U32 count) { return shift_left(1, count) - 1; }

template <class T>
U64 extract_field(T a, std::uint8_t start, std::uint8_t length) {
  const U64 field = shift_right(a, start) & low_bits(length);
  if (!std::is_signed_v<T> || length == 0) return field;
  const bool is_negative = (shift_right(a, start + length - 1) & 1) != 0;
  return is_negative ? field | ~low_bits(length) : field;
}

inline U64 insert_field(U64 field, U64 base, std::uint8_t start, std::uint8_t length) {
  const U64 mask = shift_left(low_bits(length), start);
  return (base & ~mask) | (shift_left(field, start) & mask);
}

inline U64 permute_bytes(U32 low, U32 high, U32 selectors) {
  const U64 bytes = U64{high} << 32 | low;
  U64 result = 0;
  for (int place = 0; place < 4; ++place, selectors >>= 4) {
    U64 byte = bytes >> (8 * (selectors & 7)) & 0xff;
    if ((selectors & 8) != 0) byte = byte >= 0x80 ? 0xff : 0;
    result |= byte << (8 * place);
  }
  return result;
}

template <bool Left, bool Clamp>
U64 funnel_shift(U32 low, U32 high, U32 count) {
  const U64 both = U64{high} << 32 | low;
  count = Clamp ? std::min(count, 32U) : count % 32;
  return Left ? both << count >> 32 : both >> count;
}

inline U64 look_up_bits(U32 a, U32 b, U32 c, U32 table) {
  U32 result = 0;
  for (U32 row = 0; row < 8; ++row) {
    if ((table >> row & 1) == 0) continue;
    result |= ((row & 4) != 0 ? a : ~a) & ((row & 2) != 0 ? b : ~b) & ((row & 1) != 0 ? c : ~c);
  }
  return result;
}

}  // namespace warpshop::emulator::ptx
