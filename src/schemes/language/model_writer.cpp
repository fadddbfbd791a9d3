#include "schemes/language/model_writer.hpp"

#include <span>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/formats/query_text.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::language {
namespace {

std::string list_text(std::span<const Int> shape, const Unknown*& next) {
  if (shape.empty()) return std::to_string((next++)->value);
  std::vector<std::string> items(shape[0]);
  for (std::string& item : items) item = list_text(shape.subspan(1), next);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string let_line(const Model& model, const Declarations::Hole& hole) {
  const Unknown* next = &model.declarations().unknowns[hole.first_unknown];
  return fmt::format("let {} = {}", hole.name, list_text(hole.shape, next));
}

}  // namespace

std::string filled_text(const Model& model) {
  const std::string& source = model.source().text;
  std::string text;
  Place copied = 0;
  for (const Declarations::Span& span : model.declarations().spans) {
    text += source.substr(copied, span.from - copied) +
            (span.hole ? let_line(model, *span.hole) : std::to_string(span.value));
    copied = span.to;
  }
  return text + source.substr(copied);
}

std::vector<std::string> filled_holes(const Model& model) {
  std::vector<std::string> lines;
  for (const Declarations::Span& span : model.declarations().spans) {
    if (span.hole) lines.push_back(let_line(model, *span.hole));
  }
  return lines;
}

std::string model_text(const Problem& claim, const Queries& queries, const std::string& capacity) {
  std::string text =
      fmt::format("# A scheme for {}.\nuniverse {}\ncapacity {}\nprobes {} {}\ntable M[{}]\n\n",
                  to_string(claim), claim.universe,
                  capacity.empty() ? std::to_string(claim.capacity) : capacity, claim.probes,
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
