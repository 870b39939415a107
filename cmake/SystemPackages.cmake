# Names all missing packages at once, where find_package would name one file of the first.
set(headers
    boost/graph/adjacency_list.hpp=libboost-graph-dev osmium/version.hpp=libosmium2-dev
    metis.h=libmetis-dev zlib.h=zlib1g-dev bzlib.h=libbz2-dev lzma.h=liblzma-dev zstd.h=libzstd-dev
    lz4.h=liblz4-dev expat.h=libexpat1-dev fmt/format.h=libfmt-dev nlohmann/json.hpp=nlohmann-json3-dev
    toml++/toml.h=libtomlplusplus-dev xxhash.h=libxxhash-dev sha2.h=libmd-dev
    isa-l/igzip_lib.h=libisal-dev simdjson.h=libsimdjson-dev utf8proc.h=libutf8proc-dev)
set(missing "")
foreach(pair IN LISTS headers)
  string(REPLACE "=" ";" pair ${pair})
  list(GET pair 0 header)
  list(GET pair 1 package)
  unset(folder)
  find_path(folder ${header} NO_CACHE)
  if(NOT folder)
    string(APPEND missing " ${package}")
  endif()
endforeach()
if(SPANWISE_BUILD_TOOLS)
  find_package(Boost 1.74 QUIET CONFIG COMPONENTS program_options)
  if(NOT Boost_FOUND)
    string(APPEND missing " libboost-program-options-dev")
  endif()
endif()
if(missing)
  message(FATAL_ERROR "spanwise needs system packages that are missing. On Debian and Ubuntu:\n"
                      "  sudo apt-get install${missing}")
endif()
