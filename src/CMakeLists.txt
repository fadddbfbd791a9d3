# Each folder is one library, and may use only the libraries that are named after it here.
function(bpds_library folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(bpds_${folder} STATIC ${sources})
  target_link_libraries(bpds_${folder} PUBLIC ${ARGN})
  set_target_properties(bpds_${folder} PROPERTIES UNITY_BUILD ${BPDS_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)

bpds_library(core fmt::fmt PkgConfig::gmpxx Threads::Threads)
target_include_directories(bpds_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bpds_core PUBLIC BPDS_VERSION="${PROJECT_VERSION}")
bpds_library(formats bpds_core nlohmann_json::nlohmann_json ZLIB::ZLIB LibLZMA::LibLZMA)
bpds_library(encode bpds_core)
bpds_library(check bpds_formats bpds_encode)

add_executable(bpds-check check/main.cpp)
target_link_libraries(bpds-check PRIVATE bpds_check)
install(TARGETS bpds-check)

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

pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)

pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(z3 REQUIRED IMPORTED_TARGET z3)

# The target bpds_NAME_library, for a library that may come without a pkg-config or CMake file.
function(bpds_find name header)
  pkg_search_module(${name}_hint QUIET ${name} lib${name})
  find_path(BPDS_${name}_HEADERS ${header} HINTS ${${name}_hint_INCLUDE_DIRS} PATH_SUFFIXES ${name})
  find_library(BPDS_${name}_LIBRARY ${name} HINTS ${${name}_hint_LIBRARY_DIRS})
  if(NOT BPDS_${name}_HEADERS OR NOT BPDS_${name}_LIBRARY)
    message(FATAL_ERROR "Could not find ${header} or the library ${name}. Install its development "
      "package, or add the prefix under which it is installed to CMAKE_PREFIX_PATH.")
  endif()
  add_library(bpds_${name}_library UNKNOWN IMPORTED)
  set_target_properties(bpds_${name}_library PROPERTIES
    IMPORTED_LOCATION ${BPDS_${name}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${BPDS_${name}_HEADERS})
endfunction()
bpds_find(nauty nauty.h)
bpds_find(cadical cadical.hpp)
bpds_find(cryptominisat5 cryptominisat5/cryptominisat.h)

bpds_library(solvers bpds_encode PkgConfig::z3 bpds_cadical_library bpds_cryptominisat5_library)
bpds_library(storage bpds_formats PkgConfig::xxhash)
bpds_library(search bpds_storage  PkgConfig::hwy bpds_nauty_library)
set_source_files_properties(search/kernels.cpp search/stabiliser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
bpds_library(symmetric bpds_search)
bpds_library(constructions bpds_core)
bpds_library(solve bpds_check bpds_solvers bpds_symmetric)
bpds_library(theory bpds_solve bpds_constructions)
foreach(name claims.json blue-tables.txt)
  string(MAKE_C_IDENTIFIER ${name} variable)
  file(READ ${PROJECT_SOURCE_DIR}/proofs/${name} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/proofs/${name})
endforeach()
configure_file(theory/embedded.cpp.in embedded.cpp @ONLY)
target_sources(bpds_theory PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
bpds_library(grid bpds_solve)
bpds_library(report bpds_theory)
bpds_library(cli bpds_language bpds_grid bpds_report CLI11::CLI11)

add_executable(bpds cli/main.cpp)
target_link_libraries(bpds PRIVATE bpds_cli)
file(RELATIVE_PATH data_from_programs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/bpds)
set_source_files_properties(cli/shipped_models.cpp PROPERTIES
  COMPILE_DEFINITIONS BPDS_DATA_FROM_PROGRAMS="${data_from_programs}")
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/models ${PROJECT_BINARY_DIR}/models SYMBOLIC)

# The public library shows only its header's names, so that its users need none of our dependencies.
add_library(bpds_api SHARED api/api.cpp)
add_library(bpds::bpds ALIAS bpds_api)
target_link_libraries(bpds_api PRIVATE bpds_solve bpds_language)
target_link_options(bpds_api PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(bpds_api PUBLIC cxx_std_20)
target_include_directories(bpds_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(bpds_api PROPERTIES OUTPUT_NAME bpds EXPORT_NAME bpds
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

include(install.cmake)
