// Runs a linear scheme at given sizes. To store a set, it finds an order of the members whose
// pattern is a listed case, and reads that rule's letters as the members' values. A memory with too
// many runs to list is kept as that rule, and then works out each bit when it is read.
#include "schemes/linear/linear_program.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/patterns.hpp"
#include "support/util/integers.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::linear {
namespace {

/// The cells of one table for one set.
class TableContent {
 public:
  TableContent(const LinearScheme& scheme, std::size_t number, Table table,
               const std::vector<Int>& sizes, const std::vector<std::vector<Int>>& members,
               std::vector<std::string> kinds)
      : table_(std::move(table)),
        is_empty_one_(scheme.tables[number].empty),
        kinds_(std::move(kinds)) {
    const LinearScheme::Table& own = scheme.tables[number];
    indices_ = own.address.size();
    for (const int form : own.known()) {
      Known& known = known_.emplace_back(Known{sizes[scheme.forms[form].part]});
      for (const auto& member : members)
        known.values.push_back(value_of(scheme, form, member, sizes));
      if (known_.size() > indices_)
        known.weights = weights_of(scheme, own.address, form, known.size);
    }
  }

  [[nodiscard]] const Table& table() const { return table_; }

  [[nodiscard]] bool bit(Int address) const {
    const std::vector<Int> cell = tuple_at(address - table_.first, table_.shape);
    return is_empty_one_ != std::ranges::any_of(kinds_, [&](const std::string& kind) {
             return matches(kind, cell, 0, known_.size());
           });
  }

  /// About how many runs `write` makes.
  [[nodiscard]] double runs() const {
    double total = 0;
    for (const std::string& kind : kinds_) {
      double count = 1;
      for (std::size_t axis = 0; axis < open_from(kind); ++axis)
        count *=
            kind[axis] == '*' || kind[axis] == '-' ? static_cast<double>(known_[axis].size) : 1;
      total += count;
    }
    return total;
  }

  void write(SparseMemory& memory) const {
    memory.fill(table_.first, table_.first + table_.bits(), is_empty_one_);
    std::vector<Int> cell(table_.shape.size());
    for (const std::string& kind : kinds_) write(kind, cell, 0, memory);
  }

 private:
  struct Known {
    Int size;
    /// Of each member.
    std::vector<Int> values = {};
    /// For an implied form, its expression in the indices.
    std::vector<Int> weights = {};
  };

  static std::vector<Int> weights_of(const LinearScheme& scheme, const std::vector<int>& address,
                                     int form, Int size) {
    auto [multiple, weights] = combination_for(scheme, address, form);
    Big inverse = to_big(multiple);
    mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), to_big(size).get_mpz_t());
    for (Int& weight : weights) weight = multiply_mod(weight, inverse.get_si(), size);
    return weights;
  }

  [[nodiscard]] bool matches(const std::string& kind, const std::vector<Int>& cell,
                             std::size_t from, std::size_t to) const {
    for (std::size_t place = from; place < to; ++place) {
      const auto& [size, values, weights] = known_[place];
      Int value = place < indices_ ? cell[place] : 0;
      for (std::size_t axis = 0; axis < weights.size(); ++axis)
        value = (value + multiply_mod(weights[axis], cell[axis], size)) % size;
      if (kind[place] == '-' ? std::ranges::count(values, value) > 0
                             : kind[place] != '*' && values[kind[place] - '1'] != value)
        return false;
    }
    return true;
  }

  /// From this index on, all cells are of the kind.
  [[nodiscard]] std::size_t open_from(const std::string& kind) const {
    return std::min(kind.find_last_not_of('*') + 1, indices_);
  }

  void write(const std::string& kind, std::vector<Int>& cell, std::size_t axis,
             SparseMemory& memory) const {
    if (axis == open_from(kind)) {
      Int length = 1;
      for (; axis < indices_; ++axis) length *= known_[axis].size;
      if (matches(kind, cell, indices_, known_.size()))
        memory.fill(table_.address(cell), table_.address(cell) + length, !is_empty_one_);
      return;
    }
    const bool is_fixed = kind[axis] != '*' && kind[axis] != '-';
    const Int first = is_fixed ? known_[axis].values[kind[axis] - '1'] : 0;
    for (cell[axis] = first; cell[axis] < (is_fixed ? first + 1 : known_[axis].size);
         ++cell[axis]) {
      if (matches(kind, cell, axis, axis + 1)) write(kind, cell, axis + 1, memory);
    }
    cell[axis] = 0;
  }

  Table table_;
  bool is_empty_one_;
  std::vector<std::string> kinds_;
  std::size_t indices_ = 0;
  std::vector<Known> known_;
};

}  // namespace

LinearProgram::LinearProgram(LinearScheme scheme) : scheme_(std::move(scheme)) {
  const LargeProblem& claim = scheme_.instance->claim;
  universe = claim.universe;
  capacity = claim.capacity;
  probes = claim.probes;
  adaptive = claim.adaptive;
  for (const std::vector<Int>& sizes : scheme_.instance->summands) {
    const Big size = scheme_.universe_at(to_big(sizes));
    const Int first = summed_elements_;
    summed_elements_ += std::min(size, to_big(universe - first)).get_si();
    summands_.push_back({sizes, shape_of(scheme_, sizes), first, summed_elements_});
    if (summands_.size() == 1 && size == to_big(universe)) coordinates = summands_[0].shape;
    for (const LinearScheme::Table& table : scheme_.tables) {
      std::vector<Int> shape(std::max<std::size_t>(table.address.size(), 1), 1);
      for (std::size_t axis = 0; axis < table.address.size(); ++axis)
        shape[axis] = sizes[scheme_.forms[table.address[axis]].part];
      map.add(table.name + std::string(summands_.size() - 1, '\''), shape);
    }
  }
  first_own_bit_ = map.space();
  if (claim.space > map.space()) map.add("Rest", {claim.space - map.space()});
}

std::size_t LinearProgram::summand_of(Int element) const {
  return std::ranges::upper_bound(summands_, element, {}, &Summand::end) - summands_.begin();
}

bool LinearProgram::answer(Int element, Prober& prober) const {
  const std::size_t number = summand_of(element);
  if (number == summands_.size()) return prober.bit(first_own_bit_ + element - summed_elements_);
  const Summand& summand = summands_[number];
  const std::vector<Int> tuple = tuple_at(element - summand.first, summand.shape);
  int at = scheme_.query.root;
  while (at >= Query::kFirstNode) {
    const Query::Node& node = scheme_.query.node(at);
    const Table& table = map.tables()[number * scheme_.tables.size() + node.probe];
    const std::vector<int>& forms = scheme_.tables[node.probe].address;
    std::vector<Int> cell(table.shape.size());
    for (std::size_t axis = 0; axis < forms.size(); ++axis)
      cell[axis] = value_of(scheme_, forms[axis], tuple, summand.sizes);
    at = prober.bit(table.address(cell)) ? node.one : node.zero;
  }
  return at == Query::kTrue;
}

const LinearScheme::Rule& LinearProgram::rule_for(std::vector<std::vector<Int>>& members,
                                                  const std::vector<Int>& sizes) const {
  std::map<std::string, std::vector<std::vector<Int>>> orders;
  do {
    orders.emplace(pattern_of(scheme_, members, sizes), members);
  } while (std::ranges::next_permutation(members).found);
  for (const LinearScheme::Rule& rule : scheme_.rules) {
    for (const std::string& pattern : rule.cases) {
      if (rule.members != std::ssize(members) || !orders.contains(pattern)) continue;
      members = orders.at(pattern);
      return rule;
    }
  }
  throw InternalError("no rule has the case " + orders.begin()->first);
}

std::optional<SparseMemory> LinearProgram::store(const Elements& set) const {
  SparseMemory memory;
  std::vector<std::vector<std::vector<Int>>> members(summands_.size());
  for (const Int element : set) {
    const std::size_t number = summand_of(element);
    if (number == summands_.size()) {
      memory.set(first_own_bit_ + element - summed_elements_);
    } else {
      members[number].push_back(
          tuple_at(element - summands_[number].first, summands_[number].shape));
    }
  }
  std::vector<TableContent> contents;
  double runs = 0;
  for (std::size_t number = 0; number < summands_.size(); ++number) {
    const std::vector<Int>& sizes = summands_[number].sizes;
    const auto flips = members[number].empty()
                           ? std::vector<std::vector<std::string>>(scheme_.tables.size())
                           : rule_for(members[number], sizes).flips;
    for (std::size_t table = 0; table < flips.size(); ++table) {
      contents.emplace_back(scheme_, table, map.tables()[contents.size()], sizes, members[number],
                            flips[table]);
      runs += contents.back().runs();
    }
  }
  if (runs <= limits::kMemoryRuns) {
    for (const TableContent& content : contents) content.write(memory);
    return memory;
  }
  return SparseMemory([contents = std::move(contents), rest = std::move(memory)](Int address) {
    const auto content = std::ranges::upper_bound(contents, address, {}, [](const auto& each) {
      return each.table().first + each.table().bits();
    });
    return content == contents.end() ? rest.bit(address) : content->bit(address);
  });
}

}  // namespace bpds::linear
