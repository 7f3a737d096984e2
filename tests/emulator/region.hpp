// One allocation or variable: its bytes, and what the checks know about them.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>

#include "tests/emulator/fault.hpp"
#include "tests/emulator/kernel.hpp"
#include "tests/emulator/ordering.hpp"

namespace warpshop::emulator {

/// What stands in for a value that a real card leaves undefined.
inline constexpr std::uint8_t kGarbage = 0xa5;

/// Zeros whose pages cost nothing until they are touched.
template <class Element>
class Zeros {
 public:
  Zeros() = default;
  explicit Zeros(std::size_t count)
      : elements_(static_cast<Element*>(std::calloc(count + 1, sizeof(Element)))) {
    if (!elements_) fault("out of host memory", "lower memory= in WARPSHOP_EMULATOR");
  }

  Element& operator[](std::size_t index) const { return elements_.get()[index]; }

 private:
  struct Free {
    void operator()(Element* elements) const { std::free(elements); }
  };
  std::unique_ptr<Element, Free> elements_;
};

struct Region {
  /// In a word's history, says that each of its bytes has its own.
  static constexpr Stamp kSplit = ~Stamp{0};

  Region() = default;
  Region(Space home, std::uint64_t start, std::size_t bytes)
      : space(home),
        address(start),
        size(bytes),
        data(home == Space::kLocal ? bytes * kMostThreadsPerBlock : bytes) {
    if (!is_checked()) return;
    defined = Zeros<std::uint8_t>(bytes);
    word_histories = Zeros<History>(bytes / 4);
    byte_histories = Zeros<History>(bytes + 3);
  }

  /// For races and uninitialised reads.
  bool is_checked() const { return space == Space::kGlobal || space == Space::kShared; }

  bool holds(std::uint64_t start, std::size_t bytes) const {
    return start - address < size && bytes <= size - (start - address);
  }

  Space space = Space::kGeneric;
  std::uint64_t address = 0;
  std::size_t size = 0;  // For each thread, in local memory.
  Zeros<std::uint8_t> data;
  Zeros<std::uint8_t> defined;  // 1 for each byte that has been given a value.
  Zeros<History> word_histories;
  Zeros<History> byte_histories;
  Stamp last_used = 0;
  Stamp last_written = 0;
  Stamp corrupt_since = 0;  // Zero while its contents are sound.
};

}  // namespace warpshop::emulator
