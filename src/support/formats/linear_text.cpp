#include "support/formats/linear_text.hpp"

#include <cstdlib>

namespace bpds::formats {

std::string coordinate_name(int number) { return {"xyzuvwtrpolmXYZVWTRPOLKJ"[number]}; }

std::string sum_text(const std::vector<Int>& coefficients,
                     const std::function<std::string(std::size_t)>& name_of,
                     const std::string& times) {
  std::string sum;
  for (std::size_t axis = 0; axis < coefficients.size(); ++axis) {
    const Int factor = coefficients[axis];
    if (factor == 0) continue;
    sum += factor < 0 ? (sum.empty() ? "-" : " - ") : (sum.empty() ? "" : " + ");
    if (std::abs(factor) != 1) sum += std::to_string(std::abs(factor)) + times;
    sum += name_of(axis);
  }
  return sum.empty() ? "0" : sum;
}

std::string form_text(const LinearScheme& scheme, int form, const std::string& suffix,
                      const std::string& times) {
  const LinearScheme::Form& own = scheme.forms[form];
  return sum_text(
      own.coefficients,
      [&](std::size_t axis) {
        return coordinate_name(scheme.parts[own.part].coordinates[axis]) + suffix;
      },
      times);
}

}  // namespace bpds::formats
