// The decoder classes of docs/reference/model.md, as the checker defines them.
//
// A class is a property of a function, whatever tree computes it. So a query is first turned into
// its truth table over the bits that it really depends on, and is then looked up among the class's
// functions of that many inputs.
#include "trusted/checker/decoder_class.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

using Kind = Decoders::Kind;

template <typename Rule>
Values tabulate(int inputs, Rule rule) {
  Values values(std::size_t{1} << inputs);
  for (unsigned row = 0; row < values.size(); ++row) values[row] = rule(row);
  return values;
}

Values at_least(int inputs, int least) {
  return tabulate(inputs, [&](unsigned row) { return std::popcount(row) >= least; });
}

std::set<Values> thresholds(int inputs) {
  std::set<Values> members{at_least(inputs, 1)};
  for (int least = 2; least <= inputs; ++least) members.insert(at_least(inputs, least));
  return members;
}

std::set<Values> negations_and_permutations(const Decoders& decoders) {
  std::set<Values> members;
  std::vector<int> order(decoders.inputs);
  std::iota(order.begin(), order.end(), 0);
  do {
    for (unsigned negated = 0; negated < 1U << decoders.inputs; ++negated) {
      Values values = tabulate(decoders.inputs, [&](unsigned row) {
        unsigned source = 0;
        for (int input = 0; input < decoders.inputs; ++input)
          source |= (row >> order[input] & 1) << input;
        return (decoders.table >> (source ^ negated) & 1) != 0;
      });
      members.insert(values);
      values.flip();
      members.insert(values);
    }
  } while (std::ranges::next_permutation(order).found);
  return members;
}

/// A query as a function of just the addresses that it depends on.
struct Function {
  std::vector<int> addresses;
  Values values;
};

Function function_of(const Query& query) {
  Function function{query.support(), {}};
  auto& addresses = function.addresses;
  if (addresses.size() > limits::kClassSupport) {
    throw TooLarge(
        fmt::format("a query reads {} bits, and a decoder class is checked for at most {}",
                    addresses.size(), limits::kClassSupport));
  }
  function.values = tabulate(static_cast<int>(addresses.size()), [&](unsigned row) {
    int at = query.root;
    while (at >= Query::kFirstNode) {
      const auto input = std::ranges::find(addresses, query.node(at).probe) - addresses.begin();
      at = (row >> input & 1) != 0 ? query.node(at).one : query.node(at).zero;
    }
    return at == Query::kTrue;
  });
  for (auto input = std::ssize(addresses) - 1; input >= 0; --input) {
    std::array<Values, 2> halves;
    for (std::size_t row = 0; row < function.values.size(); ++row)
      halves[row >> input & 1].push_back(function.values[row]);
    if (halves[0] != halves[1]) continue;
    function.values = halves[0];
    addresses.erase(addresses.begin() + input);
  }
  return function;
}

/// Recognises a conjunction of any length from its usual tree.
bool is_chain_of_ones(const Query& query) {
  int at = query.root;
  while (at >= Query::kFirstNode && query.node(at).zero == Query::kFalse) at = query.node(at).one;
  return at == Query::kTrue;
}

/// The selector, the zero side and the one side, if the function is "if a then c else b".
std::optional<std::array<int, 3>> selector_roles(const Function& function) {
  std::array roles{0, 1, 2};
  do {
    if (function.values == tabulate(3, [&](unsigned row) {
          return (row >> roles[1 + (row >> roles[0] & 1)] & 1) != 0;
        })) {
      return std::array{function.addresses[roles[0]], function.addresses[roles[1]],
                        function.addresses[roles[2]]};
    }
  } while (std::ranges::next_permutation(roles).found);
  return std::nullopt;
}

std::optional<std::string> three_table_violation(const Queries& queries) {
  std::map<int, int> table_of;
  for (std::size_t element = 0; element < queries.size(); ++element) {
    const auto roles = selector_roles(function_of(queries[element]));
    if (!roles) return fmt::format("query {} is not of the form 'if a then c else b'", element);
    for (int table = 0; table < 3; ++table) {
      if (table_of.try_emplace((*roles)[table], table).first->second != table) {
        return fmt::format("query {} puts bit {} in a second of the three tables", element,
                           (*roles)[table]);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

ClassDefinition definition_of(const Decoders& decoders) {
  using enum ClassDefinition::Members;
  using Functions = std::set<Values>;
  switch (decoders.kind) {
    case Kind::kAny:
      return {kAllFunctions, true, nullptr};
    case Kind::kAnd:
      return {kListed, false, [](int inputs) { return Functions{at_least(inputs, inputs)}; }};
    case Kind::kXor:
      return {kListed, false, [](int inputs) {
                return Functions{
                    tabulate(inputs, [](unsigned row) { return std::popcount(row) % 2 == 1; })};
              }};
    case Kind::kMajority:
      return {kListed, false,
              [](int inputs) { return Functions{at_least(inputs, inputs / 2 + 1)}; }};
    case Kind::kThreshold:
      return {kListed, false, thresholds};
    case Kind::kTable:
      return {kListed, true, [decoders](int inputs) {
                return inputs == decoders.inputs ? negations_and_permutations(decoders)
                                                 : Functions();
              }};
    case Kind::kThreeTable:
      return {kSelectors, false, nullptr};
  }
  throw std::logic_error("the checker has no definition of this decoder class");
}

std::optional<std::string> class_violation(const Decoders& decoders, const Queries& queries) {
  const ClassDefinition definition = definition_of(decoders);
  if (definition.members == ClassDefinition::Members::kAllFunctions) return std::nullopt;
  if (definition.members == ClassDefinition::Members::kSelectors)
    return three_table_violation(queries);
  std::map<int, std::set<Values>> members;
  for (std::size_t element = 0; element < queries.size(); ++element) {
    if (decoders.kind == Kind::kAnd && is_chain_of_ones(queries[element])) continue;
    const Function function = function_of(queries[element]);
    const int inputs = static_cast<int>(function.addresses.size());
    if (!members.contains(inputs)) members[inputs] = definition.listed(inputs);
    if (!members[inputs].contains(function.values)) {
      return fmt::format("query {} is not in the decoder class {}", element, to_string(decoders));
    }
  }
  return std::nullopt;
}

}  // namespace bpds::checker
