include(${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
find_path(SPANWISE_OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)

spanwise_sources(sources src)
add_library(spanwise STATIC ${sources})
add_library(spanwise::spanwise ALIAS spanwise)
spanwise_embed(spanwise ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page.css
               ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page.js
               ${CMAKE_CURRENT_SOURCE_DIR}/src/report/maps/map.css
               ${CMAKE_CURRENT_SOURCE_DIR}/src/report/maps/map.js)
set_target_properties(spanwise PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The checks build the library often. One unity batch a core is quickest, but takes gigabytes.
if(SPANWISE_TWO_BATCHES)
  list(LENGTH sources count)
  math(EXPR half "${count} / 2 + 1")
  set_target_properties(spanwise PROPERTIES UNITY_BUILD_BATCH_SIZE ${half})
endif()
target_compile_features(spanwise PUBLIC cxx_std_20)
target_compile_options(spanwise PRIVATE -fno-semantic-interposition)
target_compile_definitions(spanwise PRIVATE SPANWISE_VERSION="${PROJECT_VERSION}")
target_include_directories(
  spanwise
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_include_directories(spanwise SYSTEM PRIVATE ${SPANWISE_OSMIUM_INCLUDE_DIR})
target_link_libraries(
  spanwise PRIVATE OpenMP::OpenMP_CXX Threads::Threads fmt::fmt spanwise::dependencies
                   $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Our own programs, tests and benchmarks also see the headers under src/.
add_library(spanwise_internal INTERFACE)
target_include_directories(spanwise_internal INTERFACE src)
target_link_libraries(spanwise_internal INTERFACE spanwise OpenMP::OpenMP_CXX fmt::fmt)
