# A project of its own, as yours would be. It uses an installed spanwise, or with
# -DSPANWISE_GIT_URL=URL fetches and builds one. The tests also add it to spanwise's own build.
cmake_minimum_required(VERSION 3.22)
project(spanwise_examples LANGUAGES CXX)

if(SPANWISE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(spanwise GIT_REPOSITORY ${SPANWISE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(spanwise)
elseif(NOT TARGET spanwise::spanwise)
  find_package(spanwise 0.1 REQUIRED)
endif()

foreach(name IN ITEMS from_file from_arrays from_boost own_oracle own_matroid)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE spanwise::spanwise)
endforeach()
