#include "language/model_writer.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include "formats/query_text.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::language {

std::string model_text(const Problem& claim, const std::vector<Query>& queries) {
  std::string text =
      fmt::format("# A scheme for {}.\nuniverse {}\ncapacity {}\nprobes {} {}\ntable M[{}]\n\n",
                  to_string(claim), claim.universe, claim.capacity, claim.probes,
                  claim.adaptive ? "adaptive" : "nonadaptive", claim.space);
  for (std::size_t element = 0; element < queries.size(); ++element) {
    const bool printable = queries[element].unfolded_size() <= limits::kQueryPaths;
    if (printable)
      text += fmt::format("query {}: {}\n", element, formats::query_text(queries[element]));
    if (!printable || text.size() > limits::kModelBytes) {
      throw TooLarge(fmt::format("as a model, the scheme is past the limit of {} MB",
                                 limits::kModelBytes >> 20));
    }
  }
  return text;
}

}  // namespace bpds::language
