// A program written against release 0.5.0. It uses every name that this release added to the
// header, and is never changed: it must go on compiling and passing.
#include <cstdlib>
#include <iostream>

#include <bpds/bpds.hpp>

namespace api = bpds::api;

namespace {

void require(bool holds, const std::string& what) {
  if (holds) return;
  std::cerr << "failed: " << what << '\n';
  std::exit(1);
}

}  // namespace

int main() try {
  const api::LowerBoundQuestion question{
      .capacity = 2, .probes = 3, .adaptive = false, .decoders = "any", .elements = 2};
  std::string latest;
  const api::LowerBoundDiscovery found = api::discover_lower_bound(
      question, {}, [&](const api::ProvedBound& bound) { latest = bound.exponent; });
  require(found.best.exponent == "1/2" && latest == "1/2", "the bound");
  require(!found.best.theorem.empty() && !found.reason.empty(), "its statement");
  require(found.tight && found.scheme.has_value(), "the scheme that meets it");
  [[maybe_unused]] const api::Exponent& published = found.published;
  [[maybe_unused]] const bool exhausted = found.exhausted;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
