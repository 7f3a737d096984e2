// The runtime's entry points that register, describe and launch kernels.
#include <algorithm>
#include <list>
#include <map>
#include <optional>

#include "tests/emulator/decoder.hpp"
#include "tests/emulator/fault.hpp"
#include "tests/emulator/runtime.hpp"

namespace emulator = warpshop::emulator;

namespace warpshop::emulator {
namespace {

struct Binary {
  const void* wrapper = nullptr;
  std::optional<Module> module;
};

struct Entry {
  Binary* binary = nullptr;
  const char* name = nullptr;
  std::optional<Block> block;
  std::optional<std::size_t> opted_in_bytes;

  const Kernel& kernel() const { return block->kernel(); }

  /// Thrust's kernels keep the usual 48 KiB when the setting `shared` lowers the card's limit.
  std::size_t dynamic_room() const {
    const std::size_t limit = std::max(settings().card.shared_per_block,
                                       kernel().from_library ? kSharedBytesWithoutOptIn : 0);
    return limit - std::min(limit, kernel().static_shared_bytes);
  }

  std::size_t most_dynamic_bytes() const {
    return opted_in_bytes.value_or(
        std::min(dynamic_room(), kSharedBytesWithoutOptIn - kernel().static_shared_bytes));
  }
};

/// Filled before main, by the stubs that nvcc writes.
struct Registry {
  std::list<Binary> binaries;
  std::map<const void*, Entry> entries;
};

Registry& registry() {
  static auto* const kRegistry = new Registry;
  return *kRegistry;
}

struct Configuration {
  dim3 grid, block;
  std::size_t shared_bytes = 0;
  cudaStream_t stream = nullptr;
};

// A stack, because the arguments of a launch may themselves launch kernels.
thread_local std::vector<Configuration> configurations;

/// Decodes the kernel behind a host function when it is first used.
template <class Body>
cudaError_t with_entry(const void* function, Body body) {
  return on_device([&](Runtime& state) {
    const auto found = registry().entries.find(function);
    if (found == registry().entries.end()) fault("unknown function", "it is not a kernel");
    Entry& entry = found->second;
    std::optional<Module>& module = entry.binary->module;
    if (!module) module.emplace(embedded_ptx(entry.binary->wrapper, settings().card.arch));
    if (module->arch == 0) return cudaErrorNoKernelImageForDevice;
    if (!entry.block) {
      entry.block.emplace(decode_kernel(*module, entry.name, state.machine.memory), state.machine);
    }
    body(state, entry);
    return cudaSuccess;
  });
}

void check_limit(const Entry& entry, const char* what, std::uint64_t value, std::uint64_t most) {
  if (value <= most) return;
  fault("oversized launch", std::to_string(value) + " " + what + ", but the limit is " +
                                std::to_string(most) + "\n  in kernel " + entry.kernel().name);
}

void check_launch(const Entry& entry, const Launch& launch) {
  if (launch.grid.count() == 0 || launch.block.count() == 0) {
    fault("empty launch", "of kernel " + entry.kernel().name);
  }
  check_limit(entry, "threads in a block", launch.block.count(), entry.kernel().most_threads);
  check_limit(entry, "threads along z", launch.block.z, kMostBlockDepth);
  check_limit(entry, "blocks along x", launch.grid.x, kMostGridWidth);
  check_limit(entry, "blocks along y or z", std::max(launch.grid.y, launch.grid.z),
              kMostGridHeight);
  check_limit(entry, "bytes of parameters", entry.kernel().parameter_bytes, kMostParameterBytes);
  check_limit(entry, "bytes of dynamic shared memory", launch.dynamic_shared_bytes,
              entry.most_dynamic_bytes());
}

void log_launch(const Kernel& kernel, const Launch& launch) {
  if (settings().log_file.empty()) return;
  std::string name = kernel.name;
  std::erase(name, ' ');
  log_line("launch " + name + " " + std::to_string(launch.grid.count()) + " " +
           std::to_string(launch.block.count()) + " " +
           std::to_string(launch.dynamic_shared_bytes));
}

void run_launch(Runtime& state, Entry& entry, const Launch& launch) {
  check_launch(entry, launch);
  log_launch(entry.kernel(), launch);
  if (++state.launches == settings().failing_launch) {
    state.unreported_failure = cudaErrorLaunchFailure;
  }
  if (state.unreported_failure != cudaSuccess) return;
  entry.block->run_grid(launch);
  const std::string& corrupted = settings().corrupted_kernel;
  if (corrupted.empty()) return;
  state.machine.memory.spread_corruption(state.machine.ordering.launch_start(),
                                         entry.kernel().name.find(corrupted) != std::string::npos);
}

/// Registers, which only ptxas knows, set no limit here.
int resident_blocks(const Entry& entry, int threads, std::size_t dynamic_bytes) {
  if (threads < 1 || threads > entry.kernel().most_threads) return 0;
  if (dynamic_bytes > entry.most_dynamic_bytes()) return 0;
  const Card& card = settings().card;
  const std::size_t grain = card.arch >= 80 ? 128 : 256;
  const std::size_t bytes =
      entry.kernel().static_shared_bytes + dynamic_bytes + card.reserved_shared_per_block();
  const std::size_t grains = std::max<std::size_t>((bytes + grain - 1) / grain, 1);
  return std::min({card.blocks_per_multiprocessor,
                   card.warps_per_multiprocessor / ((threads + kWarpSize - 1) / kWarpSize),
                   static_cast<int>(card.shared_per_multiprocessor / grain / grains)});
}

}  // namespace
}  // namespace warpshop::emulator

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

void** __cudaRegisterFatBinary(void* wrapper) {
  emulator::Binary& binary = emulator::registry().binaries.emplace_back();
  binary.wrapper = wrapper;
  return reinterpret_cast<void**>(&binary);
}

void __cudaRegisterFunction(void** binary, const char* function, char*, const char* name, int,
                            uint3*, uint3*, dim3*, dim3*, int*) {
  // Of a template that several files instantiate, the first serves.
  const auto [entry, is_new] = emulator::registry().entries.try_emplace(function);
  if (!is_new) return;
  entry->second.binary = reinterpret_cast<emulator::Binary*>(binary);
  entry->second.name = name;
}

void __cudaRegisterVar(void**, char*, char*, const char*, int, std::size_t, int, int) {}
void __cudaRegisterFatBinaryEnd(void**) {}
void __cudaUnregisterFatBinary(void**) {}
char __cudaInitModule(void**) { return 1; }

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, std::size_t shared_bytes,
                                     cudaStream_t stream) {
  emulator::configurations.push_back({grid, block, shared_bytes, stream});
  return 0;
}

cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, std::size_t* shared_bytes,
                                       void* stream) {
  const emulator::Configuration configuration = emulator::configurations.back();
  emulator::configurations.pop_back();
  *grid = configuration.grid;
  *block = configuration.block;
  *shared_bytes = configuration.shared_bytes;
  *static_cast<cudaStream_t*>(stream) = configuration.stream;
  return cudaSuccess;
}

cudaError_t __cudaGetKernel(cudaKernel_t* kernel, const void* function) {
  *kernel = std::bit_cast<cudaKernel_t>(function);
  return cudaSuccess;
}

cudaError_t cudaLaunchKernel(const void* function, dim3 grid, dim3 block, void** arguments,
                             std::size_t shared_bytes, cudaStream_t) {
  return emulator::with_entry(function, [&](emulator::Runtime& state, emulator::Entry& entry) {
    emulator::run_launch(
        state, entry,
        {{grid.x, grid.y, grid.z}, {block.x, block.y, block.z}, shared_bytes, arguments});
  });
}

cudaError_t __cudaLaunchKernel(cudaKernel_t kernel, dim3 grid, dim3 block, void** arguments,
                               std::size_t shared_bytes, cudaStream_t stream) {
  return cudaLaunchKernel(kernel, grid, block, arguments, shared_bytes, stream);
}

cudaError_t cudaLaunchKernelExC(const cudaLaunchConfig_t* launch, const void* function,
                                void** arguments) {
  for (unsigned index = 0; index < launch->numAttrs; ++index) {
    // CUB lets its launches overlap; running them in turn is one of the orders that this allows.
    if (launch->attrs[index].id == cudaLaunchAttributeProgrammaticStreamSerialization) continue;
    emulator::fault("unknown attribute", "of a launch");
  }
  return cudaLaunchKernel(function, launch->gridDim, launch->blockDim, arguments,
                          launch->dynamicSmemBytes, launch->stream);
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* function) {
  return emulator::with_entry(function, [&](emulator::Runtime&, const emulator::Entry& entry) {
    *attributes = {};
    attributes->sharedSizeBytes = entry.kernel().static_shared_bytes;
    attributes->localSizeBytes = entry.kernel().local_bytes;
    attributes->maxThreadsPerBlock = entry.kernel().most_threads;
    attributes->maxDynamicSharedSizeBytes = static_cast<int>(entry.most_dynamic_bytes());
    attributes->ptxVersion = entry.kernel().arch;
    attributes->binaryVersion = emulator::settings().card.arch;
  });
}

cudaError_t cudaFuncSetAttribute(const void* function, cudaFuncAttribute attribute, int value) {
  return emulator::with_entry(function, [&](emulator::Runtime&, emulator::Entry& entry) {
    if (attribute == cudaFuncAttributeMaxDynamicSharedMemorySize) {
      emulator::check_limit(entry, "bytes of shared memory to opt in to", value,
                            entry.dynamic_room());
      entry.opted_in_bytes = value;
    } else if (attribute != cudaFuncAttributePreferredSharedMemoryCarveout) {
      emulator::fault("unknown attribute", "cudaFuncAttribute " + std::to_string(attribute));
    }
  });
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, const void* function,
                                                          int threads, std::size_t shared_bytes) {
  return emulator::with_entry(function, [&](emulator::Runtime&, const emulator::Entry& entry) {
    *blocks = emulator::resident_blocks(entry, threads, shared_bytes);
  });
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(
    int* blocks, const void* function, int threads, std::size_t shared_bytes, unsigned) {
  return cudaOccupancyMaxActiveBlocksPerMultiprocessor(blocks, function, threads, shared_bytes);
}
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
