#pragma once

#include <map>
#include <string_view>

namespace bpds {

/// The shipped models and some files of proofs/, by path, as they were when the program was built.
/// So neither the program nor the library needs files to run. The checker has none of them.
const std::map<std::string_view, std::string_view>& embedded_files();

}  // namespace bpds
