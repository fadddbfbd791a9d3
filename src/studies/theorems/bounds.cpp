// Evaluates the papers' bounds on the space, and our own. Each is listed only where its hypotheses
// hold, in exact arithmetic, and any rounding weakens it.
#include "studies/theorems/bounds.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/library.hpp"
#include "schemes/linear/sizes.hpp"
#include "solve/deduce/deduce.hpp"
#include "solve/deduce/published_schemes.hpp"
#include "solve/deduce/seeds.hpp"
#include "studies/theorems/exponents.hpp"
#include "studies/theorems/formulas.hpp"
#include "studies/theorems/lower_bounds.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/limits.hpp"
#include "support/util/platform.hpp"
#include "trusted/checker/lemmas.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/query_lemmas.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::theorems {
namespace {

/// Up to here, sums, products and dropped elements are tried too.
constexpr int kMostCombinedUniverse = 500;
constexpr const char* kAsymptotic = "asymptotic, with no constant";
const std::string kRrr = "Radhakrishnan, Raman and Rao, ";

class Collector {
 public:
  explicit Collector(BoundQuestion question) : asked_(std::move(question)) {}

  std::vector<Bound> collect() {
    if (!asked_.error) deterministic_lower();
    if (asked_.error) randomized();
    if (asked_.decoders == Decoders{}) {
      upper("Blue, section 1", "U: the bit vector", u_);
      if (set_bits_ && *set_bits_ <= q_)
        upper("numbering the sets", "ceil(lg(C(U,0) + ... + C(U,n)))", *set_bits_);
      non_adaptive_upper();
      if (asked_.adaptive) adaptive_upper();
    } else if (widest_ > 0) {
      const int bits = narrowest_query(asked_.decoders);
      upper("Blue, section 1",
            fmt::format("{}U: the bit vector", bits > 1 ? std::to_string(bits) : ""), bits * u_);
    }
    later_results();
    if (!asked_.error && u_ > 1) certified_exponent();
    own_results();
    std::stable_partition(bounds_.begin(), bounds_.end(),
                          [](const Bound& bound) { return bound.is_lower; });
    for (Bound& bound : bounds_)
      bound.is_best = bound.space && *bound.space == best_bound(bounds_, bound.is_lower);
    return bounds_;
  }

 private:
  void lower(std::string source, std::string formula, Big space, std::string note = {}) {
    bounds_.push_back(
        {true, std::move(source), std::move(formula), std::move(space), std::move(note)});
  }
  void upper(std::string source, std::string formula, Big space, std::string note = {}) {
    bounds_.push_back(
        {false, std::move(source), std::move(formula), std::move(space), std::move(note)});
  }
  void without_value(bool is_lower, std::string source, std::string formula,
                     std::string note = kAsymptotic) {
    bounds_.push_back({is_lower, std::move(source), std::move(formula), {}, std::move(note)});
  }

  void counting() {
    const char* formula = "ceil(lg(C(U,0) + ... + C(U,n)))";
    if (set_bits_) return lower("counting bound", formula, *set_bits_);
    without_value(true, "counting bound", formula,
                  fmt::format("not evaluated past n = {}", limits::kCountingCapacity));
  }

  void deterministic_lower() {
    counting();
    if (q_ == 1) lower("Buhrman et al., section 1.1", "U, for one probe", u_);
    const char* antichain = "least s with C(U,n) <= max C(2s,i), i <= nq";
    if (n_ * q_ > limits::kCountingCapacity) {
      without_value(true, "Buhrman et al., Theorem 6", antichain,
                    fmt::format("not evaluated past nq = {}", limits::kCountingCapacity));
    } else {
      lower("Buhrman et al., Theorem 6", antichain,
            least_where([&](const Big& s) { return antichain_fits(u_, n_.get_ui(), q_, 2 * s); }));
    }
    if (asked_.adaptive && q_ == 2 && n_ >= 2) {
      without_value(true, kRrr + (n_ == 2 ? "Theorem 5" : "Theorem 6"),
                    n_ == 2 ? "Omega(U^(2/3))" : "Omega(U)",
                    "asymptotic, and only under their restriction R3");
    }
    if (!asked_.adaptive) non_adaptive_lower();
  }

  void non_adaptive_lower() {
    if (q_ == 2 && n_ >= 2)
      lower("Buhrman et al., Theorem 8.1; Blue, Theorem 7.2", "U, for two probes", u_);
    // With fewer than M elements, a scheme may have fewer than q bits, and the theorem fails.
    if (const Big crowd = crowd_size(n_, q_); u_ >= crowd) {
      lower("Blue, Theorem 3.1", "least s with C(s,q) >= U/M",
            least_where([&](const Big& s) { return binomial(s, q_) * crowd >= u_; }),
            "M = " + crowd.get_str());
    }
    if (q_ == 3 && n_ >= 4)
      lower("Blue, Theorem 8.5", "n^(2/3) U^(1/3) / 4", ceil_root(fraction(n_ * n_ * u_, 64), 3));
    if (n_ > q_) {
      lower("Blue, Lemma 8.6", "U^(1/q) n^(1-1/q) / q",
            ceil_root(fraction(u_ * power(n_, q_ - 1), power(Big(q_), q_)), q_),
            n_ == q_ + 1 && q_ > 1
                ? "a step of its proof fails at n = q + 1; the errata give another"
                : "");
      lower("Blue, section 8.3", "U^(1/q) (n-q) / (n-1)^(1/q)", niceness_bound(u_, n_, q_));
    }
    if (q_ == 3 && n_ >= 16 * log_from_above(u_) && u_ > 1)
      lower("Blue, Theorem 9.7", "(2 U n / (119 lg U))^(1/2)", short_cycle_bound(u_, n_));
  }

  [[nodiscard]] Big polynomial_space(unsigned long points) const {
    Big prime = std::max<Big>(floor_root(u_, ceil_div(points, n_).get_ui()), points - 1);
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    return points * prime;
  }

  /// The construction may use fewer probes than there are, so each entry takes its best parameter.
  template <typename Space>
  void upper_at_best(const std::string& source, const std::string& formula, const char* name,
                     unsigned long most, Space space_for) {
    std::optional<std::pair<Big, unsigned long>> best;
    for (unsigned long value = 1; value <= most; ++value) {
      const std::optional<Big> space = space_for(value);
      if (space && (!best || *space < best->first)) best.emplace(*space, value);
    }
    if (best) upper(source, formula, best->first, fmt::format("{} = {}", name, best->second));
  }

  void non_adaptive_upper() {
    upper_at_best("Blue, Theorem 2.3", "q p, for the least prime p > U^(1/ceil(q/n)) with p >= q",
                  "q", q_, [&](unsigned long points) { return polynomial_space(points); });
    if (q_ >= 4) {
      upper("Blue, Theorem 5.14", "(28/5)^(6/5) e^(39/5) n^(1/6) U^(5/6)",
            expander_bound(u_, n_, 5));
      upper("Blue, Theorem 6.10", "(16/3)^(4/3) e^(23/3) n^(1/4) U^(3/4)",
            expander_bound(u_, n_, 3));
    }
    if (q_ >= 3)
      without_value(false, "Buhrman et al., Theorem 7.1",
                    fmt::format("O(n t U^(2/(t+1))), with t = {}", (q_ - 1) / 2));
    if (!asked_.adaptive) block_tree("section 3");
  }

  void block_tree(const std::string& place) {
    upper_at_best(kRrr + place,
                  "ceil(U^(1/(k+1)))^k (ceil(lg k) + ceil(lg(n)/k) + k ceil(n^(1/k)))", "k",
                  ceil_log(u_), [&](unsigned long k) -> std::optional<Big> {
                    const Big ranks = ceil_root(n_, k);
                    const Big code_bits = ceil_log(k) + ceil_log(ranks);
                    if (k == 1 || code_bits + (asked_.adaptive ? Big(1) : Big(k * ranks)) > q_)
                      return std::nullopt;
                    return power(ceil_root(u_, k + 1), k) * (code_bits + k * ranks);
                  });
  }

  void adaptive_upper() {
    const unsigned long rank_bits = ceil_log(n_ + 1);
    const Big cube_root = ceil_root(u_, 3);
    if (rank_bits * ceil_log(u_ + 1) <= q_)
      upper("Blue, section 1", "n ceil(lg(U+1)): the sorted table", n_ * ceil_log(u_ + 1));
    if (q_ >= ceil_log(u_))
      without_value(false, "Kopparty, Theorem 12", "O(n lg U), with O(lg U) probes");
    if (q_ > ceil_log(n_) + ceil_log(ceil_log(u_)))
      without_value(false, "Buhrman et al., Theorem 7.2",
                    "O(U^(1/t) n lg U), with O(lg n + lg lg U) + t probes");
    if (rank_bits < q_)
      upper(kRrr + "Theorem 1", "(n + ceil(lg(n+1))) ceil(U^(1/2))",
            (n_ + rank_bits) * ceil_root(u_, 2));
    if (q_ >= 2 && n_ <= 2) {
      without_value(false, "Buhrman et al., Theorem 8.2", "O(U^(3/4))");
      upper(kRrr + "Theorem 2", "3 ceil(U^(1/3))^2", 3 * cube_root * cube_root);
    }
    const Big most_k = std::min<Big>(ceil_root(n_, 2) + 1, limits::kCountingCapacity);
    upper_at_best(kRrr + "Theorem 3 and Corollary 1",
                  "ceil(U^(1/3))^2 (ceil(lg(n/k + k)) + n/k + k - 1)", "k", most_k.get_ui(),
                  [&](unsigned long k) -> std::optional<Big> {
                    const Big codes = n_ / k + k;
                    if (ceil_log(codes) >= q_) return std::nullopt;
                    return cube_root * cube_root * (ceil_log(codes) + codes - 1);
                  });
    if (2 + ceil_log(ceil_root(n_, 2)) <= q_)
      without_value(false, kRrr + "Corollary 2", "O(U^(2/3) (n lg n)^(1/3))");
    block_tree("Theorem 4");
    upper_at_best(
        kRrr + "Corollary 3",
        "(k+1) U^(k/(k+1)) (n (ceil(lg k) + ceil(lg(n)/k)))^(1/(k+1)), with blocks rounded", "k",
        ceil_log(u_), [&](unsigned long k) { return tuned_tree_space(k); });
    if (n_ > 2 && ceil_log(Big(ceil_log(n_))) + 2 <= q_)
      without_value(false, kRrr + "Corollary 4", "o(U), for n = O(U^(1/lg lg U))");
  }

  /// The paper's formula ignores rounding, so this is the space of the tree that it describes.
  [[nodiscard]] std::optional<Big> tuned_tree_space(unsigned long k) const {
    const Big ranks = ceil_root(n_, k);
    const Big code_bits = ceil_log(k) + ceil_log(ranks);
    if (k == 1 || code_bits >= q_) return std::nullopt;
    const Big branching = ceil_root(fraction(u_ * ranks, code_bits), k + 1);
    const Big blocks = power(branching, k);
    return blocks * code_bits + k * ranks * ceil_div(u_, blocks) * (blocks / branching);
  }

  void certified_exponent() {
    static const std::vector<StoredBound> shipped =
        lower_bounds_in(data_folder() / "exponents" / "lower");
    const Big members = std::min<Big>(n_, limits::kLowerBoundCapacity);
    const auto [path, bound] =
        best_lower_bound({0, static_cast<int>(members.get_si()), 0, static_cast<int>(q_),
                          asked_.adaptive, asked_.decoders},
                         shipped);
    if (bound.exponent * q_ > 1)
      without_value(true,
                    path.empty() ? "bpds, the link of q - 2 bits" : "bpds, exponents/lower/" + path,
                    bound.exponent == 1 ? "Omega(U)"
                                        : fmt::format("Omega(U^({}))", bound.exponent.get_str()));
  }

  /// The results after 2001. Only their abstracts were read, so most have no constant here.
  void later_results() {
    const bool is_deterministic = !asked_.error;
    const auto growth = [](const char* order, const Fraction& exponent) {
      return fmt::format("{}(U^({}))", order, exponent.get_str());
    };
    const std::string girth = "Dhamapurkar, Pawar and Radhakrishnan";
    if (is_deterministic && asked_.adaptive && q_ == 2) {
      if (n_ == 2) without_value(true, "Radhakrishnan, Shah and Shannigrahi", "Omega(U^(4/7))");
      if (n_ >= 3) without_value(true, "Kesh", "Omega(U^(2/3))");
      if (n_ >= 5) without_value(true, "Baig and Kesh", "Omega(U^(3/4))");
      // Below 8, its exponent is 0.
      if (n_ >= 8)
        without_value(true, "Garg and Radhakrishnan, 2015",
                      growth("Omega", 1 - fraction(1, n_ / 4)));
      if (n_ >= 5)
        without_value(
            true, girth, growth("Omega", girth_lower_exponent(n_)),
            std::string(kAsymptotic) +
                (n_ % 2 == 0 ? ", and that of n - 1, as the proof may need an odd n" : ""));
    }
    if (is_deterministic && !asked_.adaptive && q_ == 3 && n_ >= 2) {
      without_value(true, "Radhakrishnan, Shah and Shannigrahi", "Omega(U^(1/2))");
      if (n_ > 2)
        without_value(true, "Garg and Radhakrishnan, 2016", "Omega((U n)^(1/2))",
                      "asymptotic, with no constant, and only for large n");
    }
    if (!asked_.adaptive || q_ < 2 || asked_.decoders != Decoders{}) return;
    if (4 * n_ * (n_ + 1) < u_) upper("Alon and Feige", "U - 1, as 4n^2 + 4n < U", u_ - 1);
    without_value(false, "Garg and Radhakrishnan, 2015", growth("O", 1 - fraction(1, 4 * n_ + 1)));
    if (n_ <= 3)
      upper("Nicholson", "3 ceil(U^(1/3))^2", 3 * power(ceil_root(u_, 3), 2),
            "the constant is that of our reconstruction, cube");
    if (n_ == 4) without_value(false, "Baig, Kesh and Sodani", "O(U^(5/6))");
    if (n_ == 5) without_value(false, "Baig and Kesh", "O(U^(5/6))");
    if (n_ >= 4)
      without_value(false, girth, growth("O", 1 - fraction(1, n_ % 3 == 0 ? Big(n_ - 1) : n_)));
    if (n_ <= 2 && q_ >= 3)
      upper("Lewenstein, Munro, Nicholson and Raman", "7 ceil(U^(1/5))^2",
            7 * power(ceil_root(u_, 5), 2),
            "the constant is that of our reconstruction, five-digits");
  }

  /// For an n within an int.
  [[nodiscard]] Problem problem_at(const Big& universe, const Big& space) const {
    return {static_cast<int>(universe.get_si()),
            static_cast<int>(n_.get_si()),
            static_cast<int>(space.get_si()),
            static_cast<int>(q_),
            asked_.adaptive,
            asked_.decoders};
  }

  void best_named() {
    const auto best = deduce::smallest_published(problem_at(u_, 0));
    if (best && best->space < u_ * narrowest_query(asked_.decoders))
      upper("bpds, the best named scheme", best->description, best->space);
  }

  void best_linear() {
    if (n_ > limits::kLinearCapacity) return;
    const auto best = linear::smallest_shipped(u_, problem_at(0, 0));
    if (!best) return;
    const auto& [name, scheme] = *best->first;
    upper("bpds, the best linear scheme",
          fmt::format("{} for U = {}", checker::space_formula(scheme),
                      checker::universe_formula(scheme)),
          best->second, name);
  }

  void own_results() {
    if (!asked_.error) own_lower();
    if (u_ >= linear::kLeastUniverse) best_linear();
    if (u_ <= limits::kParameter) best_named();
    if (asked_.decoders != Decoders{}) return class_upper();
    if (u_ > to_big(limits::kConstructionUniverse) || n_ > to_big(limits::kConstructionCapacity))
      return;
    const auto probes = static_cast<int>(q_);
    if (const auto best =
            deduce::best_construction(u_.get_si(), n_.get_si(), probes, asked_.adaptive);
        best && to_big(best->second) < u_)
      upper("bpds, the best construction", best->first, to_big(best->second));
    if (u_ > kMostCombinedUniverse) return;
    // It goes down from the best so far, as dropping elements serves only the space that is asked
    // for.
    std::optional<std::pair<std::string, Big>> combined;
    for (Big space = best_bound(bounds_, false) - 1; space > 0; --space) {
      const auto known = deduce::known_schemes(problem_at(u_, space), {}, {});
      if (!known || known->universe(static_cast<int>(space.get_si())) < u_) break;
      combined.emplace(known->source(static_cast<int>(space.get_si())), space);
    }
    if (combined) upper("bpds, known schemes combined", combined->first, combined->second);
  }

  /// For `any`, the witness codes include these.
  void class_upper() {
    if (n_ > 1 || !class_of(asked_.decoders).has_conjunctions) return;
    upper("conjunctions", "least s with C(s,k) >= U for some k <= q",
          least_where([&](const Big& s) {
            return s > 0 && binomial(s, s < 2 * q_ ? (s.get_ui() + 1) / 2 : q_) >= u_;
          }));
  }

  void own_lower() {
    if (n_ * q_ <= limits::kCountingCapacity) {
      const Big sets = binomial_sum(u_, n_.get_ui());
      lower("bpds, the dimension lemma",
            "least s with C(s,0) + ... + C(s,nq) >= C(U,0) + ... + C(U,n)",
            least_where([&](const Big& s) { return binomial_sum(s, n_.get_ui() * q_) >= sets; }));
    }
    lower("Meshulam's bound", "least s with (2^s - 1) C(s,q) / (C(s,q) + ... + C(s,s)) >= U",
          least_where([&](const Big& s) {
            return s > 0 && checker::meshulam_bound(s, s < q_ ? s.get_ui() : q_) >= u_;
          }));
    if (n_ >= 2 && widest_ >= 3 && widest_ <= checker::kMostLinkWidth && u_ > Big(1) << widest_)
      lower("bpds, the link lemma", fmt::format("Omega(U^(1/{})), with its constant", widest_ - 1),
            least_where([&](const Big& s) {
              return s >= widest_ && checker::link_bound(s, widest_) >= u_;
            }));
    if (n_ >= 3 && q_ == 2 && asked_.adaptive)
      lower("bpds, the forcing lemma", "least s with s + s sqrt(2s + 5) >= U",
            least_where([&](const Big& s) { return checker::forcing_bound(s) >= u_; }));
    // The lemma holds at all sizes if it holds at one.
    if (checker::parities_refute({1, 1, 0, 0, false, asked_.decoders}))
      lower("bpds, the lemma on parities", "U", u_);
    if (u_ > limits::kParameter) return;
    const auto is_refuted = [&](const Big& s) {
      return deduce::quick_verdict(problem_at(u_, s), {}) == Verdict::kImpossible;
    };
    // Whatever the bisection ends on, the space just below it has been refuted.
    const Big least = least_where([&](const Big& s) { return s >= u_ || !is_refuted(s); });
    if (least > 0)
      lower("bpds, all lemmas together",
            fmt::format("solve refutes s = {} without an engine", Big(least - 1).get_str()), least);
  }

  void randomized() {
    const auto& [error, kind] = *asked_.error;
    if (kind == Errors::kBoth ? 2 * error < 1 : error < 1) counting();
    if (q_ == 1 && kind == Errors::kFalseNegatives && error < 1)
      lower("Buhrman et al., Theorem 11", "U", u_);
    if (kind == Errors::kFalseNegatives || error == 0) return;
    const bool is_small = 4 * error <= 1;
    if (q_ == 1 && is_small && power(Fraction(n_ / error), 3) <= u_) {
      if (kind == Errors::kBoth)
        without_value(true, "Buhrman et al., Theorem 2", "Omega(n lg(U) / (e lg(1/e)))");
      if (kind != Errors::kBoth)
        without_value(true, "Buhrman et al., Theorem 4", "Omega(n^2 lg(U) / (e^2 lg(n/e)))");
    }
    const Fraction lg_u = log_from_above(std::max<Big>(u_, 2));
    if (is_small && kind == Errors::kBoth && u_ >= 8 && 2 * n_ <= u_) {
      upper("Buhrman et al., Theorem 1", "200 n lg(U) / e^2",
            ceil_root(200 * n_ * lg_u / (error * error), 1));
    }
    const Big shared = ceil_root(lg_u, 1);
    const Big size = ceil_root(n_ * shared / error, 1);
    upper("Buhrman et al., Theorem 3", "2 exp(2) l^2 / a, for a = ceil(lg U) and l = ceil(n a / e)",
          ceil_root(2 * power(euler_from_above(), 2) * size * size / shared, 1));
    upper("Buhrman et al., Theorem 9", "f^2, for the least power of two f >= n lg(U) / e",
          Big(1) << 2 * ceil_log(ceil_root(n_ * lg_u / error, 1)));
    if (q_ > 5)
      without_value(false, "Buhrman et al., Theorem 5",
                    "O(n^(1+d) lg U), for an error of n^(-d) and O(1/d) probes");
    if (error * (q_ + 1) >= 1)
      upper("Blue, Theorem 4.3", "Theorem 2.3 for q + 1", polynomial_space(q_ + 1));
  }

  BoundQuestion asked_;
  const Big& u_ = asked_.universe;
  const Big& n_ = asked_.capacity;
  unsigned long q_ = asked_.probes;
  /// The bits that a query of the class can read, in a large space.
  int widest_ = widest_query({0, 0, limits::kParameter, static_cast<int>(q_), asked_.adaptive,
                              asked_.decoders})
                    .value_or(0);
  std::optional<Big> set_bits_ = n_ > limits::kCountingCapacity
                                     ? std::nullopt
                                     : std::optional<Big>(ceil_log(binomial_sum(u_, n_.get_ui())));
  std::vector<Bound> bounds_;
};

}  // namespace

std::vector<Bound> published_bounds(BoundQuestion question) {
  if (question.error && question.decoders != Decoders{})
    throw InputError("the bounds for randomized schemes are for the decoder class any");
  question.capacity = std::min(question.capacity, question.universe);
  question.adaptive |= is_always_adaptive(question.decoders);
  return Collector(std::move(question)).collect();
}

Big best_bound(const std::vector<Bound>& bounds, bool lower) {
  std::optional<Big> best;
  for (const Bound& bound : bounds) {
    if (bound.is_lower == lower && bound.space &&
        (!best || (lower ? *bound.space > *best : *bound.space < *best)))
      best = bound.space;
  }
  return best.value_or(0);
}

}  // namespace bpds::theorems
