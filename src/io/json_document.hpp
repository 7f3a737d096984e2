#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string_view>

#include "io/source.hpp"

namespace warpshop {

/// Valid JSON as its sequence of brackets, keys and values, each a view into the source. Unlike a
/// tree of values it keeps decimals exact, locates every value and takes 8 bytes for each.
class JsonDocument {
 public:
  /// `text` is a view into the source, which must outlive the document. Throws InputError.
  JsonDocument(const Source& source, std::string_view text);

  [[nodiscard]] const Source& source() const { return source_; }

  /// As it is written: a string has its quotes and escapes.
  [[nodiscard]] std::string_view token(std::size_t index) const {
    const Extent& extent = tokens_[index];
    return {text_.data() + extent.offset, extent.length};
  }

 private:
  class Recorder;

  struct Extent {
    std::uint32_t offset = 0;
    std::uint32_t length = 0;
  };

  const Source& source_;
  std::string_view text_;
  std::deque<Extent> tokens_;  // A growing vector would need up to three times the memory.
};

}  // namespace warpshop
