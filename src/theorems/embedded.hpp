#pragma once

#include <string_view>

namespace bpds::theorems {

/// A file from proofs/, as it was when the program was built, so that it needs no files to run.
std::string_view embedded_file(std::string_view path);

}  // namespace bpds::theorems
