# Compiles kernels/cuda, and links it to nothing: the proof that the kernel bodies are valid CUDA.
file(GLOB cuda_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/kernels/cuda/*.cu)
find_program(CMAKE_CUDA_COMPILER NAMES $ENV{CUDACXX} nvcc)
if(NOT cuda_sources OR NOT CMAKE_CUDA_COMPILER)
  message(STATUS "Not compiling the kernels as CUDA, which takes nvcc")
  return()
endif()

set(CMAKE_CUDA_ARCHITECTURES 75)
enable_language(CUDA)

add_library(warpshop_cuda_kernels OBJECT ${cuda_sources})
target_include_directories(
  warpshop_cuda_kernels PRIVATE $<TARGET_PROPERTY:warpshop_settings,INTERFACE_INCLUDE_DIRECTORIES>)
# Before 3.25.2, CMake does not know nvcc's flag for C++20. It would derive one from these
# properties of C++.
set_property(TARGET warpshop_cuda_kernels PROPERTY CXX_STANDARD)
set_property(TARGET warpshop_cuda_kernels PROPERTY CXX_STANDARD_REQUIRED)
set_property(TARGET warpshop_cuda_kernels PROPERTY CXX_EXTENSIONS)
target_compile_options(warpshop_cuda_kernels PRIVATE -std=c++20
                       $<$<BOOL:${WARPSHOP_WERROR}>:--Werror=all-warnings>)
