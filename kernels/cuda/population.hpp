// Schedules and their costs on the device, held and ranked by Thrust.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace warpshop {

/// Works on the calling thread's stream. What Thrust throws derives from std::exception; the back
/// end, which this layer cannot see, turns it into a GpuFailure.
class DevicePopulation {
 public:
  /// Every slot starts with zeros and with `cost`.
  DevicePopulation(int slots, std::size_t bytes_per_slot, std::int64_t cost);
  ~DevicePopulation();
  DevicePopulation(const DevicePopulation&) = delete;
  DevicePopulation& operator=(const DevicePopulation&) = delete;

  // All three give device memory.
  void* schedules();
  std::int64_t* costs();

  /// Sorts the slots by cost, and then by index.
  const int* rank();

 private:
  struct Vectors;
  std::unique_ptr<Vectors> vectors_;
};

}  // namespace warpshop
