#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "trusted/problem/query.hpp"

namespace bpds {

/// The functions that may serve as queries. docs/reference/model.md defines each class.
struct Decoders {
  enum class Kind { kAny, kAnd, kXor, kMajority, kThreshold, kTable, kThreeTable };

  Kind kind = Kind::kAny;
  /// For kTable: bit i is the value on the input whose j-th variable is bit j of i.
  /// The function depends on every one of its `inputs`.
  std::uint64_t table = 0;
  int inputs = 0;

  bool operator==(const Decoders&) const = default;
};

/// What the encoders and the engines need to know of a class. The checker has definitions of its
/// own, in checker/decoder_class.cpp. docs/developing/extending.md says how to add a class.
struct DecoderClass {
  enum class Shape {
    /// Any decision tree.
    kTree,
    /// The answer depends on how many of the query's bits are 1. On one bit, it is that bit.
    kCounting,
    /// One fixed function, with its inputs permuted and negated.
    kTruthTable,
    kThreeTables,
  };

  Decoders::Kind kind;
  std::string_view name;
  Shape shape;
  /// It holds the conjunction of any bits.
  bool has_conjunctions;
  /// It holds the conjunction of any of its queries on separate bits.
  bool closed_under_and;
  /// For kCounting: each query also chooses `least`, from 1 to its width.
  bool has_threshold;
  /// For kCounting: the answer of a query of `width` bits, of which `ones` are 1.
  bool (*accepts)(int width, int ones, int least);
};

std::span<const DecoderClass> decoder_classes();
const DecoderClass& class_of(const Decoders& decoders);
inline DecoderClass::Shape shape_of(const Decoders& decoders) { return class_of(decoders).shape; }
/// The names of the classes that need no truth table.
std::vector<std::string_view> decoder_names();

/// Throws InputError if `name` is no decoder class.
Decoders parse_decoders(std::string_view name);

/// The class of the conjunctions of exactly `inputs` literals, and of their negations.
Decoders conjunctions_of(int inputs);

/// The name that parse_decoders reads back.
std::string to_string(const Decoders& decoders);

/// The fewest bits that a query of the class reads, constants aside.
int narrowest_query(const Decoders& decoders);

/// Whether negating a memory bit maps the class onto itself.
bool closed_under_flips(const Decoders& decoders);

/// Whether a query's answer depends only on how many of its bits are set.
bool counts_ones(const Decoders& decoders);

/// Whether the query that always answers no is in the class.
bool has_constant_false(const Decoders& decoders);

/// The three-table form is adaptive by definition.
bool is_always_adaptive(const Decoders& decoders);

}  // namespace bpds
