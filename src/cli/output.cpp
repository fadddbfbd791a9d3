#include "cli/output.hpp"

#include <cstdio>

#include "core/errors.hpp"

namespace bpds::cli {

Flag output_flag() {
  return {"-o,--output", Flag::kValue, "FILE", "Write to this file, not to standard output"};
}

void Output::write(std::string_view text) {
  if (file_) return file_->write(text);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    throw InputError("cannot write to standard output");
}

}  // namespace bpds::cli
