// tests/CMakeLists.txt names the header.
#include HEADER
