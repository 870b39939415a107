find_package(Boost 1.74 REQUIRED CONFIG)
find_package(GTest REQUIRED)
include(GoogleTest)

if(NOT SPANWISE_BUILD_TOOLS)
  # The parallel code's tests, which need no program. .ci/threads.sh and .ci/arm.sh run them.
  spanwise_sources(sources harness support forest)
  add_executable(spanwise_core_tests ${sources} api/cancel_test.cpp api/guest_test.cpp
                                       io/dimacs/dimacs_test.cpp oracles/oracles_test.cpp)
  target_include_directories(spanwise_core_tests PRIVATE .)
  target_compile_definitions(
    spanwise_core_tests PRIVATE SPANWISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                  SPANWISE_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_compile_options(spanwise_core_tests PRIVATE -O0)
  target_link_libraries(spanwise_core_tests PRIVATE spanwise_internal GTest::gtest_main)
  return()
endif()

spanwise_sources(sources harness support geometry graph paths trees io forest design matroid oracles experiment
                 batch report api cli)
add_executable(spanwise_tests ${sources} fuzz/read_anything.cpp)
target_include_directories(spanwise_tests PRIVATE .)
target_compile_definitions(
  spanwise_tests PRIVATE SPANWISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                         SPANWISE_BINARY_DIR="${PROJECT_BINARY_DIR}")
# Test code is mostly assertions, which are slow to optimise and gain nothing by it.
target_compile_options(spanwise_tests PRIVATE -O0)
target_precompile_headers(spanwise_tests PRIVATE <gtest/gtest.h> <filesystem> <random>)
target_link_libraries(spanwise_tests PRIVATE spanwise_internal GTest::gtest_main Boost::headers)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
add_dependencies(spanwise_tests spanwise_cli from_file from_arrays from_boost own_oracle own_matroid)
if(TARGET spanwise_mpi)
  add_dependencies(spanwise_tests spanwise_mpi)
endif()
gtest_discover_tests(
  spanwise_tests DISCOVERY_TIMEOUT 60
  # Tests run side by side, so idle threads must sleep and not spin.
  PROPERTIES TIMEOUT 300 ENVIRONMENT OMP_WAIT_POLICY=passive)

if(SPANWISE_BUILD_FUZZER)
  add_executable(spanwise_fuzzer fuzz/fuzzer.cpp fuzz/read_anything.cpp)
  target_include_directories(spanwise_fuzzer PRIVATE .)
  target_compile_definitions(spanwise_fuzzer PRIVATE SPANWISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_options(spanwise_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_libraries(spanwise_fuzzer PRIVATE spanwise_internal)
endif()

if(SPANWISE_BUILD_PYTHON)
  file(GLOB modules CONFIGURE_DEPENDS python/test_*.py)
  foreach(module IN LISTS modules)
    get_filename_component(name ${module} NAME_WE)
    add_test(NAME Python.${name} COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider ${module})
    set_tests_properties(
      Python.${name} PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 5 # The whole module was skipped.
                                ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;OMP_WAIT_POLICY=passive")
  endforeach()
endif()
