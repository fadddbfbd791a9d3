# Each folder here is one layer, and one library. A layer can include only its own headers and those
# of the layers before it: its include folder holds a link to it, and to nothing else.
#
# A layer is compiled as one unit, as reading the libraries' headers costs more than most files do.

# bpds_layer(NAME [PARTS subfolder...] [USES library...])
function(bpds_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "PARTS;USES")
  set(patterns ${name}/*.cpp)
  if(layer_PARTS)
    list(TRANSFORM layer_PARTS REPLACE ".+" "${name}/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(bpds_${name} STATIC ${sources})
  set(view ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(bpds_${name} PUBLIC ${view})
  target_link_libraries(bpds_${name} PUBLIC ${layer_USES})
endfunction()

include(libraries.cmake)

bpds_layer(trusted USES ${bpds_fmt} PkgConfig::gmpxx Threads::Threads nlohmann_json::nlohmann_json
  ZLIB::ZLIB LibLZMA::LibLZMA)
target_include_directories(bpds_trusted PUBLIC trusted/include)
target_compile_definitions(bpds_trusted PUBLIC BPDS_VERSION="${PROJECT_VERSION}")
# This only reads the hints to vectorise, and links no OpenMP. Clang warns of each hint that it passes over.
target_compile_options(bpds_trusted PRIVATE -fopenmp-simd $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)

add_executable(bpds-check trusted/checker/main.cpp)
target_link_libraries(bpds-check PRIVATE bpds_trusted)
install(TARGETS bpds-check)

if(BPDS_CHECKER_ONLY)
  return()
endif()

# A build has its data where an installation does: in this folder, below one above the program.
file(RELATIVE_PATH data_folder ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_DATADIR}/bpds)
set_source_files_properties(support/util/platform.cpp
  PROPERTIES COMPILE_DEFINITIONS BPDS_DATA_FOLDER="${data_folder}")

# The fuzzers need only the parsers, and so no solver.
if(BPDS_FUZZ)
  bpds_layer(support PARTS util problem formats matrix encode USES bpds_trusted ${CMAKE_DL_LIBS})
  bpds_layer(schemes PARTS program language symbolic USES bpds_support)
  return()
endif()

bpds_layer(support USES bpds_trusted ${CMAKE_DL_LIBS} PkgConfig::xxhash nauty::nauty PkgConfig::z3 cadical::cadical)
bpds_layer(schemes USES bpds_support)
bpds_layer(verify USES bpds_schemes)
bpds_layer(discover USES bpds_verify)
bpds_layer(solve USES bpds_discover PkgConfig::hwy)
bpds_layer(studies USES bpds_solve)
# The program, the public library and the Python module are built on this part of the last layer.
bpds_layer(front PARTS entry USES bpds_studies)

if(BPDS_CRYPTOMINISAT AND BPDS_CRYPTOMINISAT_LINKS)
  target_link_libraries(bpds_support PUBLIC cryptominisat5::cryptominisat5)
  target_compile_definitions(bpds_support PUBLIC BPDS_HAS_CRYPTOMINISAT)
endif()

# These two define macros, and have headers that are read more than once or were written for C.
set_source_files_properties(solve/engines/exhaustive/kernels.cpp support/backends/automorphisms.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB models CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/models/*.bpds
  ${PROJECT_SOURCE_DIR}/models/linear/*.bpds ${PROJECT_SOURCE_DIR}/proofs/exponents/*/*.bpds)
foreach(path proofs/claims.json proofs/blue-tables.txt ${models})
  file(READ ${PROJECT_SOURCE_DIR}/${path} text)
  string(APPEND embedded "{\"${path}\", R\"embedded(${text})embedded\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
endforeach()
configure_file(support/util/embedded.cpp.in embedded.cpp @ONLY)
target_sources(bpds_support PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
# Apart, so that a change to a model does not compile the layer again.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB cli_sources CONFIGURE_DEPENDS front/cli/*.cpp)
add_executable(bpds ${cli_sources})
target_link_libraries(bpds PRIVATE bpds_front CLI11::CLI11)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${data_folder})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/models ${PROJECT_BINARY_DIR}/${data_folder}/models SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/proofs/atlas ${PROJECT_BINARY_DIR}/${data_folder}/atlas SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/proofs/exponents ${PROJECT_BINARY_DIR}/${data_folder}/exponents SYMBOLIC)

# The public library shows only its header's names, so that its users need none of our dependencies.
file(GLOB api_sources CONFIGURE_DEPENDS front/api/*.cpp)
add_library(bpds_api SHARED ${api_sources})
add_library(bpds::bpds ALIAS bpds_api)
target_link_libraries(bpds_api PRIVATE bpds_front)
if(APPLE)
  target_link_options(bpds_api PRIVATE "LINKER:-exported_symbol,*4bpds3api*")
else()
  target_link_options(bpds_api PRIVATE LINKER:--exclude-libs,ALL)
endif()
target_compile_features(bpds_api PUBLIC cxx_std_20)
target_compile_options(bpds_api PUBLIC ${bpds_library_flags})
target_include_directories(bpds_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/front/api/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/trusted/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(bpds_api PROPERTIES OUTPUT_NAME bpds EXPORT_NAME bpds)
# A wheel holds no links, and would have the library three times.
if(NOT SKBUILD)
  set_target_properties(bpds_api PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endif()

# These only parse, print or pass work on. Optimising them fully would cost the build more than it saves.
# -O0 will not do: the linker would take their slow copies of the templates for the whole program.
foreach(target bpds bpds-check bpds_api bpds_front bpds_studies)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
endforeach()

if(BPDS_PYTHON)
  add_subdirectory(front/python)
endif()
include(install.cmake)
