// Device memory that code compiled without nvcc can own.
#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "backend/cuda/runtime.hpp"

namespace warpshop {

template <class Element>
class DeviceArray {
  static_assert(std::is_trivially_copyable_v<Element>);

 public:
  DeviceArray() = default;
  explicit DeviceArray(std::span<const Element> elements) { upload(elements); }

  /// For kernels only.
  Element* data() const { return memory_.get(); }
  std::size_t size() const { return size_; }

  /// The contents are then undefined. It keeps its memory if it can, since allocating is slow.
  void resize(std::size_t size) {
    if (size > capacity_) {
      const std::size_t capacity = capacity_ == 0 ? size : size + size / 8;
      *this = {};
      memory_.reset(static_cast<Element*>(allocate_on_device(capacity * sizeof(Element))));
      capacity_ = capacity;
    }
    size_ = size;
  }

  void assign_zeros(std::size_t size) {
    resize(size);
    zero_on_device(data(), size * sizeof(Element));
  }

  void upload(std::span<const Element> elements) {
    resize(elements.size());
    copy_to_device(elements.data(), elements.size_bytes(), data());
  }

  /// Waits for the launches before it.
  void download(std::span<Element> elements, std::size_t first = 0) const {
    assert(first + elements.size() <= size_);
    copy_from_device(data() + first, elements.size_bytes(), elements.data());
  }

  std::vector<Element> download() const {
    std::vector<Element> elements(size_);
    download(elements);
    return elements;
  }

 private:
  struct Free {
    void operator()(Element* memory) const { free_on_device(memory); }
  };

  std::unique_ptr<Element, Free> memory_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace warpshop
