find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

spanwise_sources(sources cli)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(spanwise_commands STATIC ${sources})
spanwise_embed(spanwise_commands ${PROJECT_SOURCE_DIR}/datasets/catalogue.tsv)
target_include_directories(spanwise_commands PUBLIC .)
target_link_libraries(spanwise_commands PUBLIC spanwise_internal PRIVATE Boost::program_options)

add_executable(spanwise_cli cli/main.cpp)
set_target_properties(spanwise_cli PROPERTIES OUTPUT_NAME spanwise)
target_link_libraries(spanwise_cli PRIVATE spanwise_commands)
install(TARGETS spanwise_cli)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_executable(spanwise_mpi mpi/main.cpp)
  set_target_properties(spanwise_mpi PROPERTIES OUTPUT_NAME spanwise-mpi)
  target_link_libraries(spanwise_mpi PRIVATE spanwise_commands MPI::MPI_CXX)
  install(TARGETS spanwise_mpi)
else()
  message(STATUS "MPI was not found, so spanwise-mpi is left out")
endif()

# The program writes its own man pages and completion, from the tables that it parses by.
set(manual ${PROJECT_BINARY_DIR}/manual)
add_custom_command(
  TARGET spanwise_cli POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${manual}
  COMMAND spanwise_cli --write-manual ${manual}
  VERBATIM)
install(DIRECTORY ${manual}/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 FILES_MATCHING PATTERN "*.1")
install(FILES ${manual}/completion.bash RENAME spanwise
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
