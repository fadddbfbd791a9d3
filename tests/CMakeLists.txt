add_subdirectory(fuzz)
if(BPDS_FUZZ)
  return()
endif()

find_package(doctest REQUIRED)

file(GLOB helper_sources CONFIGURE_DEPENDS helpers/*.cpp)
add_library(bpds_test_helpers STATIC ${helper_sources})
target_include_directories(bpds_test_helpers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bpds_test_helpers PUBLIC
  BPDS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BPDS_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(bpds_test_helpers PUBLIC bpds_front)

add_executable(bpds-tests main.cpp)
target_link_libraries(bpds-tests PRIVATE bpds_test_helpers bpds::bpds doctest::doctest)
# The tests spend their time in the libraries, and compile several times faster unoptimised.
target_compile_options(bpds-tests PRIVATE -O0)
file(GLOB clients CONFIGURE_DEPENDS released/*/client.cpp)
foreach(client ${clients})
  string(REGEX REPLACE ".*/([^/]+)/client.cpp" "client-\\1" name ${client})
  add_executable(${name} ${client})
  target_link_libraries(${name} PRIVATE bpds::bpds)
  target_compile_options(${name} PRIVATE -O0)
  add_dependencies(bpds-tests ${name})
endforeach()
add_library(no_flock MODULE preload/no_flock.cpp)
set_target_properties(no_flock PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bpds-tests bpds bpds-check no_flock)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(GLOB sources CONFIGURE_DEPENDS units/*.cpp oracles/*.cpp commands/*.cpp)
target_sources(bpds-tests PRIVATE ${sources})
include(${doctest_DIR}/doctest.cmake)
doctest_discover_tests(bpds-tests)

# With the include folders of `verify`, a header of an earlier layer is found, and one of a later layer is not.
set(preprocess ${CMAKE_CXX_COMPILER} -std=c++20 -w -E -o /dev/null ${CMAKE_CURRENT_SOURCE_DIR}/layers/include.cpp
  "-I$<JOIN:$<TARGET_PROPERTY:bpds_verify,INCLUDE_DIRECTORIES>,$<SEMICOLON>-I>")
add_test(NAME a_layer_includes_an_earlier_one COMMAND_EXPAND_LISTS
  COMMAND ${preprocess} "-DHEADER=\"trusted/util/limits.hpp\"")
add_test(NAME a_layer_cannot_include_a_later_one COMMAND_EXPAND_LISTS
  COMMAND ${preprocess} "-DHEADER=\"solve/engines/exhaustive/relabelling.hpp\"")
set_tests_properties(a_layer_cannot_include_a_later_one PROPERTIES
  PASS_REGULAR_EXPRESSION "relabelling.hpp.*(No such file|not found)")

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(bpds-bench ${bench_sources})
target_link_libraries(bpds-bench PRIVATE bpds_test_helpers)
target_compile_options(bpds-bench PRIVATE -Og)
add_dependencies(bpds-bench bpds bpds-check)

# tests/install/run.sh builds this against an installation. Here it only keeps up with the code.
add_library(bpds_consumer OBJECT install/consumer/main.cpp)
target_link_libraries(bpds_consumer PRIVATE bpds::bpds)
