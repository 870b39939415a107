find_package(Boost 1.74 REQUIRED CONFIG)
find_library(SPANWISE_IGRAPH_LIBRARY igraph REQUIRED)
find_library(SPANWISE_LEMON_LIBRARY lemon REQUIRED)

spanwise_sources(sources .)
add_executable(spanwise_bench ${sources})
set_target_properties(spanwise_bench PROPERTIES OUTPUT_NAME spanwise-bench)
target_link_libraries(spanwise_bench PRIVATE spanwise_internal Boost::headers
                                             ${SPANWISE_IGRAPH_LIBRARY} ${SPANWISE_LEMON_LIBRARY})
target_compile_definitions(spanwise_bench PRIVATE SPANWISE_BENCH_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
add_dependencies(spanwise_bench spanwise_cli)

if(BUILD_TESTING)
  # Judges no time: it checks that every contest runs, and that all totals agree.
  add_test(NAME Benchmarks.RunAndAgreeOnSmallGraphs COMMAND spanwise_bench --smoke)
  set_tests_properties(Benchmarks.RunAndAgreeOnSmallGraphs PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC reports Boost's own DIMACS reader, although it is a system header.
  target_compile_options(spanwise_bench PRIVATE -Wno-maybe-uninitialized)
endif()
