#include "tests/emulator/device_memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {
namespace {

constexpr std::uint64_t kAddressRange = std::uint64_t{1} << 42;
constexpr std::uint64_t kPageBytes = std::uint64_t{1} << kWindowBits;

std::uint64_t range_start = 0;
struct sigaction earlier_action;

void on_segmentation_fault(int, siginfo_t* signal, void*) {
  const auto address = reinterpret_cast<std::uint64_t>(signal->si_addr);
  if (DeviceMemory::is_device_address(address)) {
    fault("host access to device memory", "at " + hexadecimal(address));
  }
  sigaction(SIGSEGV, &earlier_action, nullptr);  // The access is retried, and fails as usual.
}

std::uint64_t reserve_addresses() {
  if (range_start != 0) return range_start;
  void* const range =
      mmap(nullptr, kAddressRange, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (range == MAP_FAILED) fault("out of host memory", "cannot reserve the device's addresses");
  range_start = reinterpret_cast<std::uint64_t>(range);
  struct sigaction action {};
  action.sa_sigaction = on_segmentation_fault;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, &earlier_action);
  return range_start;
}

/// With half a page or more to spare on either side.
std::size_t pages_for(std::size_t bytes) { return bytes / kPageBytes + 2; }

/// A gap that follows a value within the same eight bytes may be a struct's padding.
bool may_be_padding(const Region& region, std::size_t offset) {
  return region.defined[offset / 8 * 8] != 0;
}

/// Lowers the values that kernels stored, so that indices stay in range. Flags and negative marks
/// are spared.
void corrupt_copy(std::uint8_t* copy, const Region& region, std::size_t first, std::size_t bytes) {
  std::uint8_t* largest = nullptr;
  std::int32_t largest_value = 0;
  bool changed = false;
  for (std::size_t word = (first + 3) / 4; word < (first + bytes) / 4; ++word) {
    if (region.word_histories[word].write < region.corrupt_since) continue;
    std::uint8_t* const place = copy + (4 * word - first);
    std::int32_t value = 0;
    std::memcpy(&value, place, sizeof value);
    if (value > largest_value) {
      largest = place;
      largest_value = value;
    }
    if (value < 2 || value % 2 == 0) continue;
    --*place;
    changed = true;
  }
  if (changed || !largest) return;
  --largest_value;
  std::memcpy(largest, &largest_value, sizeof largest_value);
}

}  // namespace

DeviceMemory::DeviceMemory() : start_(reserve_addresses()) {}

bool DeviceMemory::is_device_address(std::uint64_t address) {
  return range_start != 0 && address - range_start < kAddressRange;
}

std::uint64_t DeviceMemory::allocate(std::size_t bytes) {
  const std::uint64_t address = start_ + pages_.size() * kPageBytes + kPageBytes / 2;
  if (!is_device_address(address + bytes + kPageBytes)) {
    fault("out of addresses", "too many allocations in one process");
  }
  Region& region = allocations_[address] = Region(Space::kGlobal, address, bytes);
  pages_.resize(pages_.size() + pages_for(bytes), &region);
  used_ += bytes;
  return address;
}

void DeviceMemory::release(std::uint64_t address) {
  const Region* const region = near(address);
  if (!region || region->address != address) {
    fault("bad free", hexadecimal(address) + " is not the start of a live allocation");
  }
  std::fill_n(&pages_[(address - start_) / kPageBytes], pages_for(region->size), nullptr);
  used_ -= region->size;
  allocations_.erase(address);
}

std::uint64_t DeviceMemory::place(std::size_t bytes, const std::vector<std::uint8_t>& initial) {
  const std::uint64_t address = allocate(bytes);
  used_ -= bytes;
  std::copy(initial.begin(), initial.end(), overwrite(address, bytes, "a variable"));
  return address;
}

DeviceMemory::Complaint DeviceMemory::explain(std::uint64_t address, std::size_t bytes) const {
  const std::string access = std::to_string(bytes) + " bytes at ";
  if (const Region* const region = near(address)) {
    const auto offset = static_cast<std::int64_t>(address - region->address);
    return {"out-of-bounds access", access + "offset " + std::to_string(offset) +
                                        " of a global allocation of " +
                                        std::to_string(region->size)};
  }
  const char* kind = "device access to host memory";
  if (address < kPageBytes) kind = "null pointer";
  if (is_device_address(address)) {
    kind =
        address - start_ < pages_.size() * kPageBytes ? "use after free" : "out-of-bounds access";
  }
  return {kind, access + hexadecimal(address)};
}

Region& DeviceMemory::holder(std::uint64_t address, std::size_t bytes, const char* action) const {
  Region* const region = near(address);
  if (region && region->holds(address, bytes)) return *region;
  const Complaint complaint = explain(address, bytes);
  fault(complaint.kind, complaint.detail + ", in " + action);
}

std::uint8_t* DeviceMemory::overwrite(std::uint64_t address, std::size_t bytes,
                                      const char* action) {
  Region& region = holder(address, bytes, action);
  if (bytes == region.size) region.corrupt_since = 0;
  std::memset(&region.defined[address - region.address], 1, bytes);
  return &region.data[address - region.address];
}

void DeviceMemory::fill(std::uint64_t to, int value, std::size_t bytes) {
  std::memset(overwrite(to, bytes, "cudaMemset"), value, bytes);
}

void DeviceMemory::upload(std::uint64_t to, const void* from, std::size_t bytes) {
  std::memcpy(overwrite(to, bytes, "a copy to the device"), from, bytes);
}

void DeviceMemory::download(void* to, std::uint64_t from, std::size_t bytes) {
  const Region& region = holder(from, bytes, "a copy to the host");
  const std::size_t first = from - region.address;
  auto* const host = static_cast<std::uint8_t*>(to);
  std::memcpy(host, &region.data[first], bytes);
  if (region.corrupt_since != 0) corrupt_copy(host, region, first, bytes);
  if (!std::memchr(&region.defined[first], 0, bytes)) return;
  for (std::size_t offset = first; offset < first + bytes; ++offset) {
    if (region.defined[offset] != 0) continue;
    if (!may_be_padding(region, offset)) {
      fault("uninitialised read", "offset " + std::to_string(offset) +
                                      " of a global allocation of " + std::to_string(region.size) +
                                      ", in a copy to the host of " + std::to_string(bytes) +
                                      " bytes from offset " + std::to_string(first));
    }
    host[offset - first] = kGarbage;
  }
}

void DeviceMemory::copy(std::uint64_t to, std::uint64_t from, std::size_t bytes) {
  const Region& source = holder(from, bytes, "a copy on the device");
  Region& target = holder(to, bytes, "a copy on the device");
  if (to < from + bytes && from < to + bytes) fault("bad copy", "its two ranges overlap");
  std::uint8_t* const copied = &target.data[to - target.address];
  const std::size_t first = from - source.address;
  std::memcpy(copied, &source.data[first], bytes);
  std::memcpy(&target.defined[to - target.address], &source.defined[first], bytes);
  if (source.corrupt_since == 0) return;
  target.corrupt_since = source.corrupt_since;
  for (std::size_t word = 0; word < bytes / 4; ++word) {
    Stamp& write = target.word_histories[(to - target.address) / 4 + word].write;
    write = std::max(write, source.corrupt_since);
  }
}

void DeviceMemory::spread_corruption(Stamp launch_start, bool corrupt) {
  for (const auto& [address, region] : allocations_) {
    if (region.corrupt_since != 0 && region.last_used >= launch_start) corrupt = true;
  }
  for (auto& [address, region] : allocations_) {
    if (corrupt && region.corrupt_since == 0 && region.last_written >= launch_start) {
      region.corrupt_since = launch_start;
    }
  }
}

}  // namespace warpshop::emulator
