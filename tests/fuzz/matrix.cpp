#include "support/matrix/matrix.hpp"

#include <string>
#include <utility>

#include "harness.hpp"
#include "trusted/formats/text.hpp"

/// The length of the input chooses the options.
void fuzz_matrix(std::string bytes) {
  using namespace bpds::formats;
  const MatrixOptions options{bytes.size() % 2 == 0, bytes.size() % 3 == 0};
  const std::string text = decode_text(std::move(bytes), "input");
  if (looks_like_matrix(text)) read_matrix(text, "input", options);
}
