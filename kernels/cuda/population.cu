#include <thrust/device_malloc_allocator.h>
#include <thrust/device_vector.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/system/cuda/execution_policy.h>

#include <deque>

#include "kernels/cuda/population.hpp"

static_assert(THRUST_VERSION >= 300000, "use the toolkit's Thrust, not the distribution's");

namespace warpshop {
namespace {

/// On a lost device Thrust's own allocator throws from destructors, which would end the process.
template <class Element>
struct QuietAllocator : thrust::device_malloc_allocator<Element> {
  template <class Other>
  struct rebind {
    using other = QuietAllocator<Other>;
  };

  void deallocate(thrust::device_ptr<Element> memory, std::size_t) noexcept {
    cudaFree(memory.get());
  }
};

template <class Element>
using DeviceVector = thrust::device_vector<Element, QuietAllocator<Element>>;

using DeviceWords = DeviceVector<std::int64_t>;

std::size_t words_for(std::size_t bytes) {
  return (bytes + sizeof(std::int64_t) - 1) / sizeof(std::int64_t);
}

/// Keeps the sort's scratch for the next one, since freeing it would stall the whole device.
class SortScratch {
 public:
  using value_type = char;

  char* allocate(std::ptrdiff_t bytes) {
    if (taken_ == blocks_.size()) blocks_.emplace_back();
    DeviceWords& block = blocks_[taken_];
    if (block.size() < words_for(bytes)) DeviceWords(words_for(bytes)).swap(block);
    ++taken_;
    return reinterpret_cast<char*>(thrust::raw_pointer_cast(block.data()));
  }
  void deallocate(char*, std::size_t) {}
  void reuse() { taken_ = 0; }

 private:
  std::deque<DeviceWords> blocks_;
  std::size_t taken_ = 0;
};

struct CheaperSlot {
  const std::int64_t* costs;

  __device__ bool operator()(int a, int b) const {
    return costs[a] != costs[b] ? costs[a] < costs[b] : a < b;
  }
};

}  // namespace

struct DevicePopulation::Vectors {
  Vectors(int slots, std::size_t bytes_per_slot, std::int64_t cost)
      : schedules(words_for(slots * bytes_per_slot)), costs(slots, cost), ranking(slots) {
    // Any permutation will do for the next sort, so this is needed only once.
    thrust::sequence(thrust::cuda::par.on(cudaStreamPerThread), ranking.begin(), ranking.end());
  }

  DeviceWords schedules;
  DeviceWords costs;
  DeviceVector<int> ranking;
  SortScratch scratch;
};

DevicePopulation::DevicePopulation(int slots, std::size_t bytes_per_slot, std::int64_t cost)
    : vectors_(std::make_unique<Vectors>(slots, bytes_per_slot, cost)) {}

DevicePopulation::~DevicePopulation() = default;

void* DevicePopulation::schedules() { return thrust::raw_pointer_cast(vectors_->schedules.data()); }

std::int64_t* DevicePopulation::costs() { return thrust::raw_pointer_cast(vectors_->costs.data()); }

const int* DevicePopulation::rank() {
  int* const ranking = thrust::raw_pointer_cast(vectors_->ranking.data());
  vectors_->scratch.reuse();
  thrust::sort(thrust::cuda::par(vectors_->scratch).on(cudaStreamPerThread), ranking,
               ranking + vectors_->ranking.size(), CheaperSlot{costs()});
  return ranking;
}

}  // namespace warpshop
