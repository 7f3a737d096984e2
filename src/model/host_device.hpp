// Marks a function that both processors compile.
#pragma once

#ifdef __CUDACC__
#define WARPSHOP_HD __host__ __device__ __forceinline__
#else
// Inlining gives a body the instruction set of the back end that calls it.
#define WARPSHOP_HD [[gnu::always_inline]] inline
#endif
