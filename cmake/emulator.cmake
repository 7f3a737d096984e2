# The stand-in for the CUDA runtime that executes PTX on the CPU, and its own tests.
file(GLOB emulator_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/emulator/*.cpp)
set(emulator_test_files ${emulator_sources})
list(FILTER emulator_sources EXCLUDE REGEX "_test\\.cpp$")
list(FILTER emulator_test_files INCLUDE REGEX "_test\\.cpp$")

add_library(warpshop_emulator STATIC ${emulator_sources})
target_link_libraries(warpshop_emulator PRIVATE warpshop_settings warpshop_cuda_headers)
# Whole solves run through it, so it is optimised in every build type.
target_compile_options(warpshop_emulator PRIVATE -O2)

# Two PTX versions, to show that the card decides between them and to reach redux.sync.
warpshop_compile_cuda(
  specimens specimens SOURCES ${PROJECT_SOURCE_DIR}/tests/emulator/specimens/main.cu
  OPTIONS -gencode=arch=compute_75,code=compute_75 -gencode=arch=compute_80,code=compute_80)
add_executable(emulator_specimens ${specimens})
target_link_libraries(emulator_specimens PRIVATE warpshop_emulator)
set_target_properties(emulator_specimens PROPERTIES LINKER_LANGUAGE CXX)

add_executable(emulator_tests ${emulator_test_files})
target_link_libraries(emulator_tests PRIVATE warpshop_settings GTest::gmock GTest::gtest_main)
target_compile_definitions(emulator_tests
                           PRIVATE WARPSHOP_SPECIMENS="$<TARGET_FILE:emulator_specimens>")
target_compile_options(emulator_tests PRIVATE -O0)
add_dependencies(emulator_tests emulator_specimens)
set_target_properties(emulator_specimens emulator_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY tests)
gtest_discover_tests(emulator_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT 300)

set_target_properties(warpshop_emulator emulator_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
