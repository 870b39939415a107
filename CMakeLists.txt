cmake_minimum_required(VERSION 3.22)
project(
  spanwise
  VERSION 0.1.0
  DESCRIPTION "Exact minimum spanning forests of road and telecom networks"
  LANGUAGES CXX)

option(SPANWISE_WERROR "Treat warnings as errors" OFF)
option(SPANWISE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SPANWISE_SANITIZE_THREADS "Build with ThreadSanitizer" OFF)
option(SPANWISE_BUILD_TOOLS "Build the command-line programs" ${PROJECT_IS_TOP_LEVEL})
option(SPANWISE_BUILD_BENCHMARKS "Build bench/, which needs LEMON and igraph" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Embed.cmake)

add_subdirectory(lib)
if(SPANWISE_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
if(SPANWISE_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
