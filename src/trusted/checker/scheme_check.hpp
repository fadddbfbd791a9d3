#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "trusted/checker/options.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Why a scheme does not establish its claim.
struct Flaw {
  std::string reason;
  /// A set whose memory is missing or wrong.
  std::optional<Set> set = {};
};

/// The most probes of any query: the depth of its tree if `adaptive`, and else its distinct
/// addresses.
int measure_probes(const Queries& queries, bool adaptive);
int probes_of(const Query& query, bool adaptive);

/// Checks the addresses and probes of one tree of an element.
std::optional<Flaw> find_tree_flaw(const Problem& claim, const Query& tree, int element);
/// Checks that every set is listed once, and nothing else.
std::optional<Flaw> find_listing_flaw(const Problem& claim, const std::vector<StoredSet>& memories);
std::optional<Flaw> find_length_flaw(const StoredSet& stored, int space);

/// Checks the number of queries, their addresses, their probes and their decoder class.
std::optional<Flaw> find_query_flaw(const Problem& claim, const Queries& queries);

/// Checks that each memory has `space` bits and that all queries answer it as its set says. The
/// queries have passed find_query_flaw.
std::optional<Flaw> find_wrong_memory(const Queries& queries, int space,
                                      std::span<const StoredSet> memories, const StopToken& stop);

/// Nothing if `scheme` establishes its claim.
std::optional<Flaw> find_flaw(const Scheme& scheme, const StopToken& stop,
                              Kernel kernel = Kernel::kFastest);

}  // namespace bpds::checker
