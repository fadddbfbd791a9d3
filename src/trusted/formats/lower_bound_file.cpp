// Reads lower-bound.json. Every number that it lets through is small, so no sum or shift overflows.
#include "trusted/formats/lower_bound_file.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::calculus {
namespace {

using formats::Field;

int read_up_to(const Field& field, int limit) {
  if (field.count() > limit)
    throw Unsupported(field.placed(fmt::format("this is past the limit of {}", limit)));
  return field.count();
}

/// Of a table, a cell or an element.
int read_number(const Field& field) { return read_up_to(field, limits::kBaseCells - 1); }

template <typename Read>
auto read_each(const Field& list, Read read) {
  std::vector<decltype(read(list))> all;
  for (const Field& item : list.items()) all.push_back(read(item));
  return all;
}

std::uint32_t read_numbers(const Field& list) {
  std::uint32_t set = 0;
  for (const Field& item : list.items()) set |= only(read_number(item));
  return set;
}

Fraction read_fraction(const Field& field) {
  const std::string& text = field.text();
  Fraction value;
  if (text.size() > 20 || text.find_first_not_of("0123456789/") != std::string::npos ||
      value.set_str(text, 10) != 0 || value.get_den() == 0)
    field.fail("expected a fraction such as 4/7");
  value.canonicalize();
  return value;
}

Values read_values(const Field& field) {
  const std::string& text = field.text();
  if (std::ssize(text) > limits::kBaseCells || text.find_first_not_of("01-") != std::string::npos)
    field.fail(fmt::format("expected up to {} of the letters 0, 1 and -", limits::kBaseCells));
  Values values;
  for (int cell = 0; cell < std::ssize(text); ++cell) {
    if (text[cell] != '-') values.cells |= only(cell);
    if (text[cell] == '1') values.ones |= only(cell);
  }
  return values;
}

Demand read_demand(const Field& object) {
  return {read_up_to(object["members"], limits::kLowerBoundCapacity),
          read_each(object["excluded"], read_values)};
}

Count read_count(const Field& object) {
  const auto power_of = [&](const char* key) {
    const int power = object[key].integer();
    if (power < -limits::kCountPower || power > limits::kCountPower)
      throw Unsupported(
          object[key].placed(fmt::format("this is past the limit of {}", limits::kCountPower)));
    return power;
  };
  return {power_of("U"), power_of("s"), power_of("C")};
}

Description read_description(const Field& list) {
  return read_each(list, [](const Field& item) {
    const bool is_element = item.has("element");
    return Naming{is_element, read_number(item[is_element ? "element" : "cell"])};
  });
}

std::optional<Citation> read_citation(const Field& step) {
  if (!step.has("by")) return std::nullopt;
  const Field by = step["by"];
  if (!by.has("tables")) return Citation{by["claim"].count()};
  return Citation{by["claim"].count(),
                  Renaming{read_each(by["tables"], read_number), read_numbers(by["negated"])}};
}

Gadget read_gadget(const Field& step) {
  return {read_numbers(step["members"]), read_numbers(step["outsiders"]),
          read_each(step["uses"], [](const Field& use) {
            return use.has("twin") ? Use{use["twin"].count()}
                                   : Use{use["hypothesis"].count(), read_number(use["element"])};
          })};
}

Step read_step(const Field& step) {
  const std::string& rule = step["rule"].text();
  if (rule == "extend")
    return {Extend{read_number(step["element"]), read_numbers(step["tables"]), read_citation(step),
                   read_count(step["count"])}};
  if (rule == "double")
    return {Double{read_numbers(step["shared"]), read_numbers(step["kept"]),
                   read_description(step["range"]), read_description(step["completions"]),
                   read_count(step["count"])}};
  if (rule == "suppose")
    return {Suppose{read_numbers(step["cells"]), read_number(step["element"]),
                    read_each(step["steps"], read_step)}};
  if (rule == "twin")
    return {Twin{read_numbers(step["shared"]), read_gadget(step), read_demand(step["demand"])}};
  if (rule == "too-few")
    return {TooFew{read_description(step["description"]), read_count(step["count"])}};
  if (rule != "conclude")
    step["rule"].fail("expected extend, double, suppose, twin, too-few or conclude");
  return {Conclude{read_gadget(step), read_citation(step),
                   step.has("by") ? read_number(step["element"]) : 0}};
}

Claim read_own_claim(const Field& object) {
  return {{read_each(object["own"], read_numbers), read_each(object["demands"], read_demand)},
          read_each(object["steps"], read_step)};
}

}  // namespace
}  // namespace bpds::calculus

namespace bpds::formats {

calculus::DecoderProof read_decoder_proof(const Field& object) {
  calculus::DecoderProof proof{object["decoder"].text(), calculus::read_fraction(object["power"])};
  if (!std::has_single_bit(proof.decoder.size()) ||
      calculus::tables_of(proof.decoder) > limits::kCalculusTables ||
      proof.decoder.find_first_not_of("01") != std::string::npos)
    object["decoder"].fail(
        fmt::format("expected a truth table of up to {} bits", limits::kCalculusTables));
  if (object.has("rank")) {
    calculus::Polynomial rank{object["rank"]["prime"].count(), {}};
    for (const Field& term : object["rank"]["terms"].items()) {
      if (!rank.terms.emplace(calculus::read_numbers(term["tables"]), term["coefficient"].count())
               .second)
        term.fail("this product has a term already");
    }
    proof.rank = rank;
  } else {
    proof.claims = calculus::read_each(object["claims"], calculus::read_own_claim);
  }
  return proof;
}

LowerBound read_lower_bound(const Field& root) {
  const auto* method = std::ranges::find(kLowerBoundMethods, root["method"].text());
  if (method == kLowerBoundMethods.end())
    root["method"].fail(fmt::format("expected one of {}", fmt::join(kLowerBoundMethods, ", ")));
  return {{0, calculus::read_up_to(root["capacity"], limits::kLowerBoundCapacity), 0,
           calculus::read_up_to(root["probes"], limits::kLowerBoundProbes), root["adaptive"].flag(),
           read_decoders(root)},
          calculus::read_fraction(root["exponent"]),
          root["splits"].count(),
          static_cast<LowerBound::Method>(method - kLowerBoundMethods.begin()),
          calculus::read_each(root["proofs"], read_decoder_proof)};
}

}  // namespace bpds::formats
