#include "support/formats/linear_text.hpp"

#include <cstddef>
#include <cstdlib>

namespace bpds::formats {

std::string coordinate_name(int number) { return {"xyzuvwtrpolmXYZVWTRPOLKJ"[number]}; }

std::string form_text(const LinearScheme& scheme, int form, const std::string& suffix,
                      const std::string& times) {
  const auto& [part, coefficients] = scheme.forms[form];
  std::string sum;
  for (std::size_t axis = 0; axis < coefficients.size(); ++axis) {
    const Int factor = coefficients[axis];
    if (factor == 0) continue;
    sum += factor < 0 ? (sum.empty() ? "-" : " - ") : (sum.empty() ? "" : " + ");
    if (std::abs(factor) != 1) sum += std::to_string(std::abs(factor)) + times;
    sum += coordinate_name(scheme.parts[part].coordinates[axis]) + suffix;
  }
  return sum.empty() ? "0" : sum;
}

}  // namespace bpds::formats
