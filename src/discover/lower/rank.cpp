// Seeks a polynomial of low degree that is 0 just on the inputs where a decoder says no. Each
// choice of nonzero values on the other inputs has one multilinear polynomial, by Moebius
// inversion.
#include "discover/lower/rank.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace bpds::calculus {
namespace {

/// For each prime. It is enough for all choices with three tables.
constexpr int kMostChoices = 1 << 12;

/// The first yes keeps the value 1, as a multiple of a polynomial is as good. False after the last.
bool next_values(std::vector<int>& values, int prime) {
  for (auto value = values.rbegin(); value != values.rend(); ++value) {
    if (*value == 0) continue;
    if (std::all_of(value + 1, values.rend(), [](int other) { return other == 0; })) break;
    *value = *value % (prime - 1) + 1;
    if (*value != 1) return true;
  }
  return false;
}

}  // namespace

DecoderProof proof_by_rank(const Decoder& decoder) {
  const int tables = tables_of(decoder);
  DecoderProof best{decoder, tables + 2};
  for (const int prime : {2, 3, 5}) {
    std::vector<int> values;
    for (const char answer : decoder) values.push_back(answer - '0');
    for (int choice = 0; choice < kMostChoices && best.power > 1; ++choice) {
      std::vector<int> coefficients = values;
      for (int table = 0; table < tables; ++table) {
        for (Tables product = 0; product < values.size(); ++product) {
          if (has(product, table)) coefficients[product] -= coefficients[product ^ only(table)];
        }
      }
      int degree = 1;
      for (Tables product = 0; product < values.size(); ++product) {
        if (coefficients[product] % prime != 0) degree = std::max(degree, std::popcount(product));
      }
      if (degree < best.power) {
        Polynomial polynomial{prime, {}};
        for (Tables product = 0; product < values.size(); ++product) {
          if (const int rest = coefficients[product] % prime; rest != 0)
            polynomial.terms[product] = (rest + prime) % prime;
        }
        best = {decoder, degree, polynomial};
      }
      if (!next_values(values, prime)) break;
    }
  }
  return best;
}

}  // namespace bpds::calculus
