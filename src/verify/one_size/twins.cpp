// Finds twins by a normal form: the least list of terms over all ways to number and flip an
// element's private bits. Exchanging two twins with their private bits changes no other query, so
// each class has all its permutations as symmetries.
#include "verify/one_size/twins.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace bpds::verify {
namespace {

using Terms = std::vector<Term>;

/// The i-th of `literals` becomes -2i - 2, and its negation -2i - 1.
Terms renamed(Terms terms, const std::vector<int>& literals) {
  for (Term& term : terms) {
    for (int& literal : term) {
      const auto own = std::ranges::find(literals, literal / 2, [](int each) { return each / 2; });
      if (own != literals.end())
        literal = -2 * static_cast<int>(own - literals.begin()) - (literal == *own ? 2 : 1);
    }
    std::ranges::sort(term);
  }
  std::ranges::sort(terms);
  return terms;
}

struct NormalForm {
  Terms terms;
  /// One choice of literals that gives it, and the number of all that do.
  std::vector<int> literals;
  int choices = 0;
};

/// `bits` are in increasing order.
NormalForm normal_form(const Terms& terms, std::vector<int> bits) {
  NormalForm least;
  std::vector<int> literals(bits.size());
  do {
    for (int flips = 0; flips < 1 << bits.size(); ++flips) {
      for (std::size_t at = 0; at < bits.size(); ++at)
        literals[at] = 2 * bits[at] + (flips >> at & 1);
      const Terms form = renamed(terms, literals);
      if (least.choices == 0 || form < least.terms) least = {form, literals};
      least.choices += form == least.terms ? 1 : 0;
    }
  } while (std::ranges::next_permutation(bits).found);
  return least;
}

/// With one literal in the place of all those on other bits.
Terms with_others_alike(Terms terms, const std::vector<int>& bits) {
  for (Term& term : terms) {
    for (int& literal : term) {
      if (!std::ranges::binary_search(bits, literal / 2)) literal = INT32_MAX;
    }
  }
  return terms;
}

std::vector<std::vector<int>> private_bits(const std::vector<Terms>& formulas, int bits) {
  constexpr int kUnread = -1;
  constexpr int kShared = -2;
  std::vector<int> owners(bits, kUnread);
  for (int element = 0; element < std::ssize(formulas); ++element) {
    for (const Term& term : formulas[element]) {
      for (const int literal : term) {
        int& owner = owners[literal / 2];
        owner = owner == kUnread || owner == element ? element : kShared;
      }
    }
  }
  std::vector<std::vector<int>> owned(formulas.size());
  for (int bit = 0; bit < bits; ++bit) {
    if (owners[bit] >= 0) owned[owners[bit]].push_back(bit);
  }
  return owned;
}

}  // namespace

Twins find_twins(const std::vector<Terms>& formulas, int bits, const StopToken& stop) {
  const std::vector<std::vector<int>> owned = private_bits(formulas, bits);
  Twins twins;
  twins.private_literals.resize(formulas.size());
  twins.ranked_literals.resize(formulas.size());
  std::map<Terms, std::size_t> numbers;
  for (int element = 0; element < std::ssize(formulas); ++element) {
    stop.throw_if_requested();
    std::size_t number = twins.classes.size();
    if (owned[element].size() <= Twins::kMostPrivateBits) {
      const std::vector<int>& own = owned[element];
      NormalForm form = normal_form(formulas[element], own);
      number = numbers.try_emplace(std::move(form.terms), number).first->second;
      twins.private_literals[element] = std::move(form.literals);
      if (form.choices > 1) {
        NormalForm blind = normal_form(with_others_alike(formulas[element], own), own);
        if (blind.choices == form.choices)
          twins.ranked_literals[element] = std::move(blind.literals);
      }
    }
    if (number == twins.classes.size()) twins.classes.emplace_back();
    twins.classes[number].push_back(element);
  }
  return twins;
}

}  // namespace bpds::verify
