# Each folder is one library, and may use only the libraries that are named after it here.
function(bpds_library folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(bpds_${folder} STATIC ${sources})
  target_link_libraries(bpds_${folder} PUBLIC ${ARGN})
endfunction()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)

bpds_library(core fmt::fmt PkgConfig::gmpxx Threads::Threads)
target_include_directories(bpds_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bpds_core PUBLIC BPDS_VERSION="${PROJECT_VERSION}")
bpds_library(formats bpds_core nlohmann_json::nlohmann_json)
bpds_library(encode bpds_core)
bpds_library(check bpds_formats bpds_encode)

add_executable(bpds-check check/main.cpp)
target_link_libraries(bpds-check PRIVATE bpds_check)

if(BPDS_CHECKER_ONLY)
  return()
endif()

find_package(pegtl REQUIRED)
bpds_library(language bpds_formats taocpp::pegtl)

# The fuzzers need only the parsers.
if(BPDS_FUZZ)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(nauty REQUIRED IMPORTED_TARGET nauty)
pkg_check_modules(z3 REQUIRED IMPORTED_TARGET z3)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(CRYPTOMINISAT_LIBRARY cryptominisat5 REQUIRED)

bpds_library(solvers bpds_encode PkgConfig::z3 ${CADICAL_LIBRARY} ${CRYPTOMINISAT_LIBRARY})
bpds_library(search bpds_core TBB::tbb PkgConfig::hwy PkgConfig::nauty)
bpds_library(constructions bpds_core)
bpds_library(solve bpds_check bpds_solvers bpds_search)
bpds_library(report bpds_formats)
bpds_library(cli bpds_solve bpds_language bpds_constructions bpds_report CLI11::CLI11)

add_executable(bpds cli/main.cpp)
target_link_libraries(bpds PRIVATE bpds_cli)
