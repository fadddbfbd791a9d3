// Runs a model's storing algorithm on one set. A paper says "let the set be {x, y}", and means
// either order. So a case applies if some order meets its condition, and every such order must
// work.
#include "schemes/language/storing.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/util/limits.hpp"

namespace bpds::language {
namespace {

Int entry_of(const Routine& routine, const Table& table, Int position, const Elements& members,
             const Environment& environment) {
  return evaluate_storing(routine, environment, members, tuple_at(position, table.shape),
                          table.width);
}

SparseMemory memory_by(const StoringCase& chosen, const Elements& members,
                       const Environment& environment) {
  const MemoryMap& map = environment.map;
  if (map.space() > limits::kMemoryRuns) {
    return SparseMemory([&chosen, members, environment](Int address) {
      const Table& table = environment.map.table_of(address);
      const auto given = chosen.tables.find(&table - environment.map.tables().data());
      const Int offset = address - table.first;
      return given != chosen.tables.end() &&
             (entry_of(given->second, table, offset / table.width, members, environment) >>
                  offset % table.width &
              1) != 0;
    });
  }
  SparseMemory memory;
  for (const auto& [number, routine] : chosen.tables) {
    const Table& table = map.tables()[number];
    for (Int offset = 0; offset < table.bits(); offset += table.width) {
      if (const Int value = entry_of(routine, table, offset / table.width, members, environment))
        memory.write(table.first + offset, table.width, value);
    }
  }
  return memory;
}

}  // namespace

std::vector<GivenMemory> run_storing(const std::vector<StoringCase>& cases,
                                     const Environment& environment, const Elements& set,
                                     std::size_t most) {
  const SchemeProgram& program = environment.program;
  std::vector<GivenMemory> memories;
  for (const StoringCase& each : cases) {
    if (!each.takes(std::ssize(set))) continue;
    Elements members = set;
    do {
      if (evaluate_storing(each.condition, environment, members, {}, 1) == 0) continue;
      memories.push_back({memory_by(each, members, environment), each.line, members});
    } while (each.members && memories.size() < most &&
             std::ranges::next_permutation(members).found);
    if (!memories.empty()) return memories;
  }
  throw UncoveredSet(
      fmt::format("no case of the storing algorithm covers the set {}", program.name_of(set)));
}

}  // namespace bpds::language
