#include "discover/candidate.hpp"

#include <functional>
#include <numeric>
#include <utility>

#include "support/util/integers.hpp"

namespace bpds::discover {

std::vector<std::vector<Int>> Geometry::forms() const {
  std::vector forms(directions, std::vector<Int>(dimension));
  // Every minor of a Vandermonde matrix with increasing positive nodes is positive.
  for (int form = 0; form < directions; ++form) {
    for (int axis = 0; axis < dimension; ++axis)
      forms[form][axis] =
          form < dimension ? Int{form == axis} : checked_power(axis + 1, form - dimension);
  }
  return forms;
}

std::string Geometry::views() const {
  std::string letters{Part::kNothing, Part::kAll};
  for (int direction = 0; dimension > 1 && direction < directions; ++direction)
    letters += static_cast<char>('0' + direction);
  return letters;
}

LinearScheme scheme_of(const Candidate& candidate, int capacity) {
  const Int primes =
      std::reduce(kSmallPrimes.begin(), kSmallPrimes.end(), Int{1}, std::multiplies());
  LinearScheme scheme;
  scheme.query = candidate.query;
  scheme.capacity = capacity;
  scheme.tables.resize(candidate.tables());
  int coordinates = 0;
  for (const Part& part : candidate.parts) {
    const int first_form = static_cast<int>(scheme.forms.size());
    for (std::vector<Int>& form : part.geometry.forms())
      scheme.forms.push_back({static_cast<int>(scheme.parts.size()), std::move(form)});
    LinearScheme::Part& own = scheme.parts.emplace_back();
    own.coprime_to = part.geometry.dimension == 1 ? 1 : primes;
    for (int axis = 0; axis < part.geometry.dimension; ++axis)
      own.coordinates.push_back(coordinates++);
    for (int table = 0; table < candidate.tables(); ++table) {
      const char view = part.views[table];
      for (int index = 0; index < part.rank(table); ++index)
        scheme.tables[table].address.push_back(first_form +
                                               (view == Part::kAll ? index : view - '0'));
    }
  }
  return scheme;
}

}  // namespace bpds::discover
