# Finds the CUDA toolkit, and sets WARPSHOP_HAS_CUDA. nvcc is called by custom commands: enabling
# CUDA as a language would force it on every project that adds this one.
set(WARPSHOP_HAS_CUDA OFF)
if(NOT WARPSHOP_CUDA)
  return()
endif()
find_program(WARPSHOP_NVCC NAMES ${CMAKE_CUDA_COMPILER} $ENV{CUDACXX} nvcc)
if(WARPSHOP_NVCC)
  file(REAL_PATH ${WARPSHOP_NVCC} real_nvcc)
  cmake_path(GET real_nvcc PARENT_PATH nvcc_folder)
  cmake_path(GET nvcc_folder PARENT_PATH CUDAToolkit_ROOT)
  find_package(CUDAToolkit 13.0 QUIET)
endif()
if(NOT WARPSHOP_NVCC OR NOT CUDAToolkit_FOUND)
  message(NOTICE "Building without CUDA, which takes nvcc 13.0 or later on the PATH")
  return()
endif()
set(WARPSHOP_HAS_CUDA ON)

add_library(warpshop_cuda_headers INTERFACE)
target_include_directories(warpshop_cuda_headers SYSTEM INTERFACE ${CUDAToolkit_INCLUDE_DIRS})

# Machine code also serves the later cards of its generation. Any other card compiles the PTX.
set(WARPSHOP_CUDA_CARDS "75;80;90;100;120" CACHE STRING "The sm versions that get machine code")

# nvcc's options for the PTX of `version`, and for machine code made from it for the further arguments.
function(warpshop_gencode result version)
  list(TRANSFORM ARGN PREPEND sm_ OUTPUT_VARIABLE codes)
  list(APPEND codes compute_${version})
  list(JOIN codes "," codes)
  set(${result} "-gencode=arch=compute_${version},code=[${codes}]" PARENT_SCOPE)
endfunction()

# warpshop_compile_cuda(RESULT NAME SOURCES file... OPTIONS option...) gives the path of one object.
# The sources are joined, because parsing CUB takes longer than compiling a kernel.
function(warpshop_compile_cuda result name)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "SOURCES;OPTIONS")
  set(unit ${PROJECT_BINARY_DIR}/cuda/${name}.cu)
  list(TRANSFORM given_SOURCES REPLACE ".+" "#include \"\\0\"\n")
  list(JOIN given_SOURCES "" includes)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${includes}")
  if(WARPSHOP_WERROR)
    set(strict --Werror=all-warnings -Xptxas=-Werror)
  endif()
  separate_arguments(user_flags NATIVE_COMMAND "${CMAKE_CUDA_FLAGS}")
  add_custom_command(
    OUTPUT ${unit}.o
    COMMAND
      ${WARPSHOP_NVCC} -ccbin ${CMAKE_CXX_COMPILER} -std=c++20 -O1 -DNDEBUG -Xcompiler=-fPIC
      --default-stream=per-thread -Xptxas=-warn-spills ${strict}
      -no-compress # The emulator reads the PTX.
      -I${PROJECT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/src -I${PROJECT_SOURCE_DIR}/include
      ${given_OPTIONS} ${user_flags} -MD -MF ${unit}.d -c ${unit} -o ${unit}.o
    DEPENDS ${unit}
    DEPFILE ${unit}.d
    COMMENT "Building CUDA object ${name}"
    VERBATIM)
  set(${result} ${unit}.o PARENT_SCOPE)
endfunction()

# A program links the emulator instead of the CUDA runtime if its property WARPSHOP_EMULATED is set.
function(warpshop_add_cuda target)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/kernels/cuda/*.cu)
  set(thrust_source ${PROJECT_SOURCE_DIR}/kernels/cuda/population.cu)
  list(REMOVE_ITEM sources ${thrust_source})
  # Every card runs one of two PTX versions, which the emulator tests. The later one reduces a warp
  # in one instruction.
  set(early_cards ${WARPSHOP_CUDA_CARDS})
  set(late_cards ${WARPSHOP_CUDA_CARDS})
  list(FILTER early_cards INCLUDE REGEX "^75$")
  list(FILTER late_cards EXCLUDE REGEX "^75$")
  warpshop_gencode(early 75 ${early_cards})
  warpshop_gencode(late 80 ${late_cards})
  warpshop_compile_cuda(kernels kernels SOURCES ${sources} OPTIONS ${early} ${late} --threads=0)
  # Thrust is slow to compile, and gains nothing here from the later PTX. Left to itself, ptxas
  # would spill its registers to fit more blocks.
  warpshop_gencode(all 75 ${WARPSHOP_CUDA_CARDS})
  warpshop_compile_cuda(population population SOURCES ${thrust_source}
                        OPTIONS ${all} -Xptxas=--minnctapersm=1)
  # Apart, or the target's own sources would wait for nvcc.
  add_library(warpshop_kernels STATIC ${kernels} ${population})
  set_target_properties(warpshop_kernels PROPERTIES LINKER_LANGUAGE CXX)
  set(emulated $<BOOL:$<TARGET_PROPERTY:WARPSHOP_EMULATED>>)
  target_link_libraries(warpshop_kernels
                        INTERFACE $<IF:${emulated},warpshop_emulator,CUDA::cudart_static>)
  target_link_libraries(${target} PRIVATE warpshop_cuda_headers INTERFACE warpshop_kernels)
  target_compile_definitions(warpshop_settings INTERFACE WARPSHOP_HAS_CUDA)
endfunction()
