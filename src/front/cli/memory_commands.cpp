// The commands `store` and `query`, and the text in which a memory passes between them.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/cli/scheme_source.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/cli/value_lists.hpp"
#include "support/problem/listing.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/stored_scheme.hpp"

namespace bpds::cli {
namespace {

constexpr Int kMostWrittenBits = 4096;
constexpr std::string_view kRunsPrefix = "ones:";

Elements read_set(const Arguments& arguments, const std::string& key, const SchemeProgram& scheme) {
  return entry::storable_set(scheme, read_elements(arguments, key, scheme));
}

/// Its bits, or for a large memory the addresses of its ones, as in "ones:3,10..99".
std::string memory_text(const SparseMemory& memory, Int space) {
  if (space <= kMostWrittenBits) return to_string(memory.dense(space));
  std::vector<std::string> runs;
  for (const auto& [first, end] : memory.runs())
    runs.push_back(end == first + 1 ? std::to_string(first)
                                    : fmt::format("{}..{}", first, end - 1));
  return fmt::format("{}{}", kRunsPrefix, fmt::join(runs, ","));
}

SparseMemory parse_memory(const Arguments& arguments, Int space) {
  std::string text = arguments.all("--bits").back();
  if (text.starts_with('@')) text = formats::read_text(text.substr(1));
  std::erase_if(text, [](char each) { return each == ' ' || each == '\t' || each == '\n'; });
  SparseMemory memory;
  if (!text.starts_with(kRunsPrefix)) {
    if (const auto bad = text.find_first_not_of("01"); bad != std::string::npos)
      arguments.fail("--bits", fmt::format("bit {} is neither 0 nor 1", bad));
    if (std::ssize(text) != space)
      arguments.fail("--bits",
                     fmt::format("there are {} bits, but the scheme has {}", text.size(), space));
    for (Int address = 0; address < space; ++address) memory.set(address, text[address] == '1');
    return memory;
  }
  for (const auto& [first, last] :
       parse_ranges(arguments, "--bits", text.substr(kRunsPrefix.size()))) {
    if (first < 0 || last >= space)
      arguments.fail("--bits", fmt::format("{} is not within the scheme's {} bits",
                                           first < 0 ? first : last, space));
    memory.fill(first, last + 1, true);
  }
  return memory;
}

int run_store(const Arguments& arguments) {
  const SchemeSource source(arguments);
  Supervisor supervisor(arguments);
  const auto scheme = source.open(supervisor.stop());
  const Elements set = read_set(arguments, "members", *scheme);
  const std::string bits =
      memory_text(verify::memory_for(*scheme, set, supervisor.stop()), scheme->map.space());
  formats::Json json{{"set", set},
                     {"space", scheme->map.space()},
                     {"bits", bits},
                     {"tables", formats::Json::array()}};
  for (const Table& table : scheme->map.tables())
    json["tables"].push_back(
        {{"name", table.name}, {"first", table.first}, {"bits", table.bits()}});
  const auto cleared = supervisor.clear_line();
  print_out("{}\n", arguments.has("--json") ? formats::to_line(json) : bits);
  return kAnswered;
}

int run_queries(const Arguments& arguments) {
  if (arguments.has("--bits") == arguments.has("--stored"))
    throw InputError("give the memory with one of --stored SET and --bits BITS");
  const SchemeSource source(arguments);
  Supervisor supervisor(arguments);
  const auto scheme = source.open(supervisor.stop());
  const Elements elements = read_elements(arguments, "elements", *scheme);
  if (elements.empty()) throw InputError("name the elements to ask about");
  std::optional<Elements> stored;
  if (arguments.has("--stored")) stored = read_set(arguments, "--stored", *scheme);
  const SparseMemory memory = stored ? verify::memory_for(*scheme, *stored, supervisor.stop())
                                     : parse_memory(arguments, scheme->map.space());
  std::mt19937_64 random(arguments.integer("--seed", 0, UINT32_MAX).value_or(0));
  const auto cleared = supervisor.clear_line();
  // A shell turns --stored {1,2} into --stored 1 2, and nothing shows that it did.
  if (stored && !arguments.has("--json")) print_out("stored: {}\n", scheme->name_of(*stored));
  for (const Int element : elements) {
    supervisor.stop().throw_if_requested();
    const Trace trace =
        run_query(*scheme, element, memory, static_cast<Int>(random() % scheme->coins(element)));
    formats::Json json{
        {"element", element}, {"member", trace.answer}, {"probes", formats::Json::array()}};
    std::string text = fmt::format("{}: {}", scheme->name_of(element), trace.answer ? "yes" : "no");
    if (scheme->error) {
      const std::string chance = chance_of_yes(*scheme, element, memory).get_str();
      json["chance_of_yes"] = chance;
      text += fmt::format(" on this toss, and yes with probability {}", chance);
    }
    for (const Int address : trace.addresses) {
      const int value = memory.bit(address) ? 1 : 0;
      json["probes"].push_back(
          {{"address", address}, {"name", scheme->map.name_of(address)}, {"value", value}});
      text += fmt::format("\n  {} = {}", scheme->map.name_of(address), value);
    }
    if (stored) json["stored"] = *stored;
    print_out("{}\n", arguments.has("--json") ? formats::to_line(json) : text);
  }
  return kAnswered;
}

}  // namespace

Command store_command() {
  return {"store", "Print the memory in which a scheme stores a set",
          "bpds store two-probe-blocks -U 27 3,20",
          scheme_source_flags() +
              Flags{{"members", Flag::kRepeated, "ELEMENTS",
                     "The set, such as 3,20; none for the empty set"},
                    json_flag()} +
              limit_flags(),
          run_store};
}

Command query_command() {
  return {"query", "Ask a scheme about elements, and show the probes",
          "bpds query two-probe-blocks -U 2^32 --stored 5,4000000000 5 6",
          scheme_source_flags() +
              Flags{{"elements", Flag::kRepeated, "ELEMENTS", "The elements to ask about"},
                    {"--stored", Flag::kValue, "SET", "Store this set first, such as 3,20 or {}"},
                    {"--bits", Flag::kValue, "BITS",
                     "The memory as store prints it, or @FILE to read it"},
                    json_flag()} +
              limit_flags(),
          run_queries};
}

}  // namespace bpds::cli
