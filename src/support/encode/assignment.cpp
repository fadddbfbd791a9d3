// The way back from the values of a formula's unknowns to decision trees.
#include "support/encode/assignment.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "support/problem/queries.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::encode {
namespace {

constexpr const char* kNoAddress = "the model gives no address to a probe";

/// `known` holds the bits read above, which a later slot need not read again.
int grow_tree(const QueryTemplate& shape, const Settings& settings, QueryBuilder& builder,
              std::map<int, bool>& known, int depth, int outcome) {
  if (depth == shape.depth) return settings.flags[outcome] ? Query::kTrue : Query::kFalse;
  const int address = settings.addresses[shape.slot_at(depth, outcome)];
  const auto after = [&](bool value) {
    return grow_tree(shape, settings, builder, known, depth + 1,
                     value ? outcome | 1 << depth : outcome);
  };
  if (address < 0) {
    const int either = after(false);
    if (either != after(true)) throw InputError(kNoAddress);
    return either;
  }
  if (known.contains(address)) return after(known[address]);
  known[address] = false;
  const int zero = after(false);
  known[address] = true;
  const int one = after(true);
  known.erase(address);
  return builder.probe(address, zero, one);
}

}  // namespace

Query query_from(const QueryTemplate& shape, const Settings& settings) {
  const auto& addresses = settings.addresses;
  const int width = static_cast<int>(addresses.size());
  if (!shape.is(Decoders::Kind::kAny) && std::ranges::count(addresses, -1) > 0)
    throw InputError(kNoAddress);
  switch (shape_of(shape.problem.decoders)) {
    case DecoderClass::Shape::kCounting:
      return counting_query(shape.problem.decoders, addresses, settings.least);
    case DecoderClass::Shape::kThreeTables:
      return selector_query(addresses[0], addresses[1], addresses[2]);
    case DecoderClass::Shape::kTruthTable: {
      std::vector<BitLiteral> inputs(width);
      for (int slot = 0; slot < width; ++slot)
        inputs[slot] = {addresses[slot], settings.flags[slot]};
      return substituted(shallowest_query(shape.problem.decoders.table, width), inputs,
                         settings.flags.back());
    }
    case DecoderClass::Shape::kTree:
      break;
  }
  QueryBuilder builder;
  std::map<int, bool> known;
  return builder.finish(grow_tree(shape, settings, builder, known, 0, 0));
}

Queries queries_of(const Cnf& cnf, const std::function<bool(Literal)>& value) {
  const QueryTemplate& shape = cnf.query_template();
  Queries result;
  for (const QueryVariables& query : cnf.query_variables()) {
    Settings settings;
    for (const Literals& address : query.addresses) {
      const auto chosen = std::ranges::find_if(address, value);
      settings.addresses.push_back(
          chosen == address.end() ? -1 : static_cast<int>(chosen - address.begin()));
    }
    for (int bit = 0; counts_ones(shape.problem.decoders) && bit < shape.problem.space; ++bit) {
      if (value(query.probes[bit])) settings.addresses.push_back(bit);
    }
    for (const Literal flag : query.flags) settings.flags.push_back(value(flag));
    settings.least = 1 + static_cast<int>(std::ranges::count_if(query.flags, value));
    result.push_back(query_from(shape, settings));
  }
  return result;
}

}  // namespace bpds::encode
