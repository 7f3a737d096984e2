// Runs the specimen that its argument names. It is one unit, as nvcc takes seconds to start.
#include <cstring>

#include "tests/emulator/specimens/arithmetic.cuh"
#include "tests/emulator/specimens/cooperation.cuh"
#include "tests/emulator/specimens/mistakes.cuh"
#include "tests/emulator/specimens/reports.cuh"

namespace warpshop::specimens {

int host_value = 0;

const Specimen kSpecimens[] = {
    {"arithmetic", arithmetic},
    {"collectives", collectives},
    {"atomics", atomics},
    {"polling", polling},
    {"padding", padding},
    {"harmless-stores", harmless_stores},
    {"arrivals", arrivals},
    {"card", card},
    {"statuses", statuses},
    {"increments", increments},

    {"block-barrier", [] { swap(32, Wait::kBlock); }},
    {"no-block-barrier", [] { swap(32, Wait::kWarp); }},
    {"no-barrier-after-read", [] { swap(32, Wait::kBlock, Wait::kNone); }},
    {"warp-barrier", [] { swap(16, Wait::kWarp, Wait::kWarp); }},
    {"no-warp-barrier", [] { swap(16, Wait::kNone); }},
    {"shuffle-as-barrier", [] { swap(16, Wait::kShuffle); }},
    {"half-warp-barrier", [] { swap(8, Wait::kHalfWarps, Wait::kHalfWarps); }},
    {"too-narrow-barrier", [] { swap(16, Wait::kHalfWarps); }},
    {"overwritten-broadcast", [] { overwrite_broadcast<<<1, 32>>>(zeros(33)); }},
    {"stale-cache", [] { reread_through_cache<<<1, 2>>>(zeros(4)); }},
    {"racing-blocks", [] { store_block_index<<<2, 1>>>(zeros(1)); }},
    {"divergent-barrier", [] { wait_apart<<<1, 64>>>(); }},
    {"missing-lane", [] { leave_lane_behind<<<1, 32>>>(); }},
    {"endless-polling", [] { poll_for_ever<<<1, 1>>>(zeros(1)); }},

    {"last-element", [] { store_at<<<1, 128>>>(zeros(8), 7); }},
    {"global-overrun", [] { store_at<<<1, 1>>>(zeros(8), 8); }},
    {"global-underrun", [] { store_at<<<1, 1>>>(zeros(8), -1); }},
    {"static-overrun", [] { use_shared<<<1, 1, 64>>>(zeros(1), 8, 0); }},
    {"dynamic-overrun", [] { use_shared<<<1, 1, 16>>>(zeros(1), 4, 0); }},
    {"local-overrun", [] { use_local<<<1, 1>>>(zeros(1), 8); }},
    {"parameter-overrun", [] { use_parameter<<<1, 1>>>(zeros(1), {}, 8); }},
    {"copy-overrun", [] { downloaded(zeros(8), 9); }},
    {"misaligned", [] { store_at<<<1, 1>>>(misaligned(), 0); }},
    {"use-after-free", [] { store_at<<<1, 1>>>(freed(), 0); }},
    {"double-free", [] { cudaFree(freed()); }},
    {"uninitialised-global", [] { increment<<<1, 1>>>(uninitialised<int>(1)); }},
    {"uninitialised-shared", [] { use_shared<<<1, 1, 32>>>(zeros(1), 0, 1); }},
    {"uninitialised-copy", copy_uninitialised},
    {"host-access", [] { host_value = *zeros(1); }},
    {"host-pointer", [] { store_at<<<1, 1>>>(&host_value, 0); }},
    {"wrong-direction", [] { cudaMemcpy(&host_value, zeros(1), 4, cudaMemcpyHostToDevice); }},

    {"too-many-threads", [] { insist<<<1, 1025>>>(1); }},
    {"beyond-launch-bounds", [] { store_at<<<1, 129>>>(zeros(1), 0); }},
    {"too-many-blocks", [] { insist<<<dim3(1, 65536), 1>>>(1); }},
    {"no-blocks", [] { insist<<<0, 1>>>(1); }},
    {"opt-in", [] { launch_with_shared(90 << 10, 90 << 10); }},
    {"no-opt-in", [] { launch_with_shared(0, 48 << 10); }},

    {"unknown-instruction", [] { take_sine<<<1, 1>>>(uploaded<float>({1})); }},
    {"unknown-modifier", [] { saturate<<<1, 1>>>(zeros(1)); }},
    {"division-by-zero", [] { divide_by<<<1, 1>>>(zeros(1)); }},
    {"assertion", [] { insist<<<1, 1>>>(0); }},
    {"trap", [] { give_up<<<1, 1>>>(); }},
};

}  // namespace warpshop::specimens

int main(int count, char** arguments) {
  for (const auto& specimen : warpshop::specimens::kSpecimens) {
    if (count != 2 || std::strcmp(arguments[1], specimen.name) != 0) continue;
    specimen.run();
    return 0;
  }
  std::fputs("usage: emulator_specimens NAME\n", stderr);
  return 2;
}
