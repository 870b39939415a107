# The libraries that the static library needs at link time. The installed package reads this too.
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

if(NOT TARGET spanwise::dependencies)
  add_library(spanwise::dependencies INTERFACE IMPORTED GLOBAL)
  foreach(name IN ITEMS z isal bz2 lzma zstd lz4 expat metis xxhash md simdjson utf8proc)
    find_library(SPANWISE_${name}_LIBRARY ${name} REQUIRED)
    mark_as_advanced(SPANWISE_${name}_LIBRARY)
    target_link_libraries(spanwise::dependencies INTERFACE ${SPANWISE_${name}_LIBRARY})
  endforeach()
  # GDAL is loaded at run time.
  target_link_libraries(spanwise::dependencies INTERFACE ${CMAKE_DL_LIBS})
endif()
