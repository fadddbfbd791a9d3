#pragma once

#include <optional>

#include "schemes/constructions/construction.hpp"

namespace bpds::constructions {

/// Blue, section 2. An element's digits in base p are a polynomial of degree below q/n, and it is
/// stored as q points of that polynomial's graph.
class PolynomialScheme : public Construction {
 public:
  PolynomialScheme(const Request& request, Int points, Int sets_of);
  PolynomialScheme(Int points, Int prime);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

 protected:
  /// The address of point `index`, from 0 to q - 1, of an element.
  [[nodiscard]] Int address(Int element, Int index) const;

  Int points_;
  Int prime_;
};

}  // namespace bpds::constructions
