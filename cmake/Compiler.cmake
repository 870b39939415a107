# Flags for our own targets. None of them reaches a program that links the library.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# Most of a build goes to the headers, which the sources of a unity batch share.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)

add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wnon-virtual-dtor
  # A fused multiply-add rounds differently, and results must not depend on the processor.
  -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 warns falsely about every "text" + std::string (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # Our pragmas to unroll or vectorise a loop are hints, and no build need take them.
  add_compile_options(-Wno-pass-failed)
endif()
# Skylake and its heirs decode a loop anew in each turn if a jump crosses a 32-byte line.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wa,-mbranches-within-32B-boundaries SPANWISE_CAN_ALIGN_JUMPS)
if(SPANWISE_CAN_ALIGN_JUMPS)
  add_compile_options(-Wa,-mbranches-within-32B-boundaries)
endif()
if(SPANWISE_WERROR)
  add_compile_options(-Werror)
endif()
if(SPANWISE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS SPANWISE_SANITIZED)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SPANWISE_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_compile_definitions(SPANWISE_SANITIZED)
  add_link_options(-fsanitize=thread)
endif()

# The .cpp files in these folders, at any depth. A new file or folder needs no entry anywhere.
function(spanwise_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
  set(${result} ${found} PARENT_SCOPE)
endfunction()
