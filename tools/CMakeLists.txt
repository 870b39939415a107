find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

spanwise_sources(sources cli)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(spanwise_commands STATIC ${sources})
target_include_directories(spanwise_commands PUBLIC .)
target_link_libraries(spanwise_commands PUBLIC spanwise_internal PRIVATE Boost::program_options)

add_executable(spanwise_cli cli/main.cpp)
set_target_properties(spanwise_cli PROPERTIES OUTPUT_NAME spanwise)
target_link_libraries(spanwise_cli PRIVATE spanwise_commands)
install(TARGETS spanwise_cli)
