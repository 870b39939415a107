find_package(Python 3.10 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_FOUND)
  message(FATAL_ERROR "The headers of Python 3.10 or later are missing. On Debian and Ubuntu:\n"
                      "  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

spanwise_sources(sources binding)
# Optimised for size, the loops that fill arrays take twice as long.
nanobind_add_module(_core STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(_core PRIVATE spanwise::spanwise)
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
# nanobind's own sources are not written for our warnings, nor for a unity build.
get_property(targets DIRECTORY PROPERTY BUILDSYSTEM_TARGETS)
list(REMOVE_ITEM targets _core)
set_target_properties(${targets} PROPERTIES UNITY_BUILD OFF)
set_property(TARGET ${targets} APPEND PROPERTY COMPILE_OPTIONS -w)

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION spanwise COMPONENT python)
  install(TARGETS spanwise_cli RUNTIME DESTINATION spanwise/bin COMPONENT python)
  return()
endif()

# For tests and benchmarks, python/ in the build folder holds the package as pip would lay it out.
set(site ${PROJECT_BINARY_DIR}/python)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${site}/spanwise)
file(MAKE_DIRECTORY ${site}/spanwise/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/spanwise ${site}/spanwise/bin/spanwise SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS spanwise/*.py)
foreach(module IN LISTS modules)
  get_filename_component(name ${module} NAME)
  file(CREATE_LINK ${module} ${site}/spanwise/${name} SYMBOLIC)
endforeach()
file(WRITE ${site}/spanwise.dist-info/METADATA "Name: spanwise\nVersion: ${PROJECT_VERSION}\n")
file(WRITE ${site}/spanwise.dist-info/entry_points.txt
     "[networkx.backends]\nspanwise = spanwise._networkx_backend\n")
