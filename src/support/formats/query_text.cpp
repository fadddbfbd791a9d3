#include "support/formats/query_text.hpp"

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace bpds::formats {
namespace {

/// From the loosest binding to the tightest.
enum class Binding { kIf, kOr, kXor, kAnd, kAtom };

class QueryPrinter {
 public:
  QueryPrinter(const Query& query, const BitNamer& name_of) : query_(query), name_of_(name_of) {}

  /// Adds brackets if the subtree binds less tightly than `context`.
  [[nodiscard]] std::string print(int name, Binding context) const {
    if (name < Query::kFirstNode) return name == Query::kTrue ? "true" : "false";
    const auto [probe, zero, one] = query_.node(name);
    std::string bit = name_of_(probe);
    const auto bracketed = [&](Binding binding, const std::string& text) {
      return binding < context ? "(" + text + ")" : text;
    };
    const auto joined = [&](const std::string& first, Binding binding, std::string_view word,
                            int rest) {
      return bracketed(binding, fmt::format("{} {} {}", first, word, print(rest, binding)));
    };
    if (zero == Query::kFalse && one == Query::kTrue) return bit;
    if (zero == Query::kTrue && one == Query::kFalse) return "not " + bit;
    if (zero == Query::kFalse) return joined(bit, Binding::kAnd, "and", one);
    if (one == Query::kFalse) return joined("not " + bit, Binding::kAnd, "and", zero);
    if (one == Query::kTrue) return joined(bit, Binding::kOr, "or", zero);
    if (zero == Query::kTrue) return joined("not " + bit, Binding::kOr, "or", one);
    if (are_opposite(zero, one)) return joined(bit, Binding::kXor, "xor", zero);
    return bracketed(Binding::kIf,
                     fmt::format("if {} then {} else {}", bit, print(one, Binding::kOr),
                                 print(zero, Binding::kIf)));
  }

 private:
  [[nodiscard]] bool are_opposite(int first, int second) const {
    if (first < Query::kFirstNode || second < Query::kFirstNode)
      return first + second == Query::kTrue;
    const auto& left = query_.node(first);
    const auto& right = query_.node(second);
    return left.probe == right.probe && are_opposite(left.zero, right.zero) &&
           are_opposite(left.one, right.one);
  }

  const Query& query_;
  const BitNamer& name_of_;
};

}  // namespace

std::string plain_bit_name(int address) { return fmt::format("M[{}]", address); }

std::string query_text(const Query& query, const BitNamer& name_of) {
  return QueryPrinter(query, name_of).print(query.root, Binding::kIf);
}

std::string short_query_text(const Query& query, const BitNamer& name_of) {
  constexpr double kMostPrintedProbes = 300;
  const double probes = query.unfolded_size();
  return probes <= kMostPrintedProbes ? query_text(query, name_of)
                                      : fmt::format("(a tree of {:.0f} probes)", probes);
}

}  // namespace bpds::formats
