# With -DBPDS_FUZZ=ON this is a libFuzzer program. Otherwise it is only compiled, so that it keeps
# up with the code.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(BPDS_FUZZ)
  add_executable(bpds-fuzz ${sources})
  target_link_options(bpds-fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(bpds-fuzz OBJECT ${sources})
  target_compile_options(bpds-fuzz PRIVATE -O0)
endif()
target_link_libraries(bpds-fuzz PRIVATE bpds_schemes)
