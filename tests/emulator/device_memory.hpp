// Global memory. Its addresses come from a range that the host cannot touch, lie far apart and are
// never used twice; the bytes themselves are elsewhere.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tests/emulator/region.hpp"

namespace warpshop::emulator {

class DeviceMemory {
 public:
  DeviceMemory();

  std::size_t used() const { return used_; }
  static bool is_device_address(std::uint64_t address);

  std::uint64_t allocate(std::size_t bytes);
  void release(std::uint64_t address);

  /// For a module's variable, which starts as `initial` and then zeros.
  std::uint64_t place(std::size_t bytes, const std::vector<std::uint8_t>& initial);

  /// The live allocation that is nearest to an address, which it need not hold.
  Region* near(std::uint64_t address) const {
    const std::uint64_t page = (address - start_) >> kWindowBits;
    return page < pages_.size() ? pages_[page] : nullptr;
  }

  struct Complaint {
    std::string kind, detail;
  };
  /// Why no allocation holds these bytes.
  Complaint explain(std::uint64_t address, std::size_t bytes) const;

  void fill(std::uint64_t to, int value, std::size_t bytes);
  void upload(std::uint64_t to, const void* from, std::size_t bytes);
  void download(void* to, std::uint64_t from, std::size_t bytes);
  void copy(std::uint64_t to, std::uint64_t from, std::size_t bytes);

  /// Marks what a launch wrote, if it is `corrupt` itself or used an allocation that is.
  void spread_corruption(Stamp launch_start, bool corrupt);

 private:
  Region& holder(std::uint64_t address, std::size_t bytes, const char* action) const;
  std::uint8_t* overwrite(std::uint64_t address, std::size_t bytes, const char* action);

  std::uint64_t start_;
  std::size_t used_ = 0;
  std::map<std::uint64_t, Region> allocations_;
  std::vector<Region*> pages_;
};

}  // namespace warpshop::emulator
