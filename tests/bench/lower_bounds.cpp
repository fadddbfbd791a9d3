#include <algorithm>
#include <string>
#include <tuple>

#include <fmt/format.h>

#include "bench.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::bench {

// bpds starts from nothing, and is stopped when it has the bound. The baseline is told the exponent
// and the size of the bases, and for one decoder it takes the function and its negation in turn.
void lower_bounds(const Baselines& baselines) {
  const test::Shell shell;
  const bool has_baseline = build_baseline(shell, baselines, "lower_search.cpp");
  fmt::print(
      "| lower bound, on one thread | bpds | baseline | speed-up |\n| --- | --- | --- | --- |\n");
  const auto row = [&](const std::string& name, int members, const Fraction& exponent,
                       const std::string& flags, const std::string& theirs) {
    const std::string command =
        fmt::format("bpds discover --lower-bound --threads 1 -n {} {}", members, flags);
    const std::string bound = exponent == 1 ? "(U)," : fmt::format("({})),", exponent.get_str());
    const double seconds = median_run(shell, until_it_prints(command, bound)).seconds;
    const double baseline = has_baseline ? run(shell, theirs).seconds : 0;
    fmt::print(
        "| {}, n = {}: {} | {:.2f} s | {} |\n", name, members, exponent.get_str(), seconds,
        has_baseline ? fmt::format("{:.2f} s | {:.1f}", baseline, baseline / seconds) : "- | -");
  };
  const auto baseline_for = [](int members, const Fraction& exponent, const std::string& decoder) {
    return fmt::format("./baseline 3 {} 9 4 {} {}", members, Fraction(1 / exponent).get_str(),
                       decoder);
  };
  for (const auto& [members, exponent] : {std::pair(2, Fraction(4, 7)), {3, {2, 3}}, {5, {3, 4}}})
    row("two adaptive probes", members, exponent, "-q 2 --adaptive",
        baseline_for(5, exponent, "00100111"));
  row("three probes", 2, {1, 2}, "-q 3", "./baseline 3 2 7 3 2");
  row("four probes", 2, {1, 3}, "-q 4", "./baseline 4 2 7 2 3");
  for (const auto& [decoder, members, exponent] : {std::tuple("00000001", 3, Fraction(1)),
                                                   {"00010101", 3, 1},
                                                   {"00010100", 4, {2, 3}},
                                                   {"00010100", 6, {3, 4}},
                                                   {"01010110", 3, {3, 5}},
                                                   {"01010110", 5, {2, 3}},
                                                   {"00010111", 3, {2, 3}},
                                                   {"00010111", 6, {3, 4}},
                                                   {"10000001", 5, {2, 3}},
                                                   {"00011001", 3, {4, 7}},
                                                   {"00011001", 4, {3, 5}},
                                                   {"00011001", 5, {2, 3}}}) {
    std::string negated = decoder;
    std::ranges::transform(negated, negated.begin(),
                           [](char bit) { return bit == '0' ? '1' : '0'; });
    row(fmt::format("`table:{}`", decoder), members, exponent,
        fmt::format("-q 3 --decoders table:{}", decoder),
        baseline_for(members, exponent, decoder) + " && " +
            baseline_for(members, exponent, negated));
  }
}

}  // namespace bpds::bench
