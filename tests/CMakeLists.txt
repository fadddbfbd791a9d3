add_subdirectory(fuzz)
if(BPDS_FUZZ)
  return()
endif()

find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(bpds_test_support STATIC ${support_sources})
target_include_directories(bpds_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bpds_test_support PUBLIC
  BPDS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BPDS_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(bpds_test_support PUBLIC bpds_cli)

add_executable(bpds-tests main.cpp)
target_link_libraries(bpds-tests PRIVATE bpds_test_support bpds::bpds doctest::doctest)
# The tests spend their time in the libraries, and compile several times faster unoptimised.
target_compile_options(bpds-tests PRIVATE -O0)
add_executable(released-client released/client.cpp)
target_link_libraries(released-client PRIVATE bpds::bpds)
add_library(no_flock MODULE preload/no_flock.cpp)
set_target_properties(no_flock PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bpds-tests bpds bpds-check released-client no_flock)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(kind units oracles commands)
  file(GLOB sources CONFIGURE_DEPENDS ${kind}/*.cpp)
  target_sources(bpds-tests PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${kind})
endforeach()
set_target_properties(bpds-tests PROPERTIES UNITY_BUILD_MODE GROUP)
include(${doctest_DIR}/doctest.cmake)
doctest_discover_tests(bpds-tests)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(bpds-bench ${bench_sources})
target_link_libraries(bpds-bench PRIVATE bpds_test_support)
add_dependencies(bpds-bench bpds bpds-check)

# tests/install/run.sh builds this against an installation. Here it only keeps up with the code.
add_library(bpds_consumer OBJECT install/consumer/main.cpp)
target_link_libraries(bpds_consumer PRIVATE bpds::bpds)
