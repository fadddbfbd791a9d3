#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "schemes/language/model.hpp"
#include "schemes/symbolic/terms.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symbolic {

/// A model with free parameters, as the paths of one element's query.
struct SymbolicScheme {
  /// One bit of one entry of a table.
  struct Probe {
    Int table;
    int bit;
    std::vector<Term> indices;
    bool operator==(const Probe&) const = default;
  };
  struct Read {
    std::size_t probe;
    bool value;
    /// The query makes this probe only if this is true. Otherwise the answer does not depend on it.
    Term guard;
  };
  /// Any values of the probes fit exactly one path.
  struct Path {
    std::vector<Read> reads;
    Term answer;
  };
  /// A case of the storing algorithm, for one number of members. Member i has the digits of element
  /// i of the terms, and the query those of element 0.
  struct StoringCase {
    int members;
    const language::StoringCase* written;
    Term condition;
    /// For each probe, the entry that it reads.
    std::vector<Term> entries;
  };
  /// A digit in the model's words, such as "x" and " / b % b".
  struct DigitName {
    std::string element;
    std::string arithmetic;
  };

  Terms terms;
  Term universe = {};
  Term space = {};
  Term claimed_probes = {};
  Int capacity = 0;
  bool adaptive = false;
  std::vector<Probe> probes = {};
  /// Where each probe's indices are first written.
  std::vector<std::vector<language::Place>> places = {};
  std::vector<Path> paths = {};
  std::vector<StoringCase> storing = {};
  std::vector<DigitName> digit_names = {};
  /// Conditions under which the model may be at fault: for its sizes, and for an element's query.
  std::vector<Term> size_faults = {};
  std::vector<Term> query_faults = {};
};

/// Throws Undecided, with the place, for what it does not cover.
SymbolicScheme run_symbolically(const language::Model& model, const StopToken& stop,
                                Comparisons comparisons = Comparisons::kKept);

}  // namespace bpds::symbolic
