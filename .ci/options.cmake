# The options of CI's build with GCC. The tests of installing build other checkouts with the same
# ones, so the compiler cache serves them, and the tree is compiled only once.
set(BPDS_WERROR ON CACHE BOOL "")
set(BPDS_ASSERTIONS ON CACHE BOOL "")
set(CMAKE_CXX_COMPILER /usr/bin/c++)
set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${CMAKE_SOURCE_DIR} CCACHE_NOHASHDIR=1 ccache)
