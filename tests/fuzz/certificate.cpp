#include "trusted/formats/certificate.hpp"

#include <string>
#include <utility>
#include <variant>

#include "harness.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/checker/randomized_check.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/text.hpp"

void fuzz_certificate(std::string bytes) {
  using namespace bpds;
  const auto certificate =
      formats::parse_certificate(formats::decode_text(std::move(bytes), "input"), "input");
  if (const auto* scheme = std::get_if<Scheme>(&certificate)) {
    checker::find_flaw(*scheme, {});
  } else if (const auto* random = std::get_if<RandomScheme>(&certificate)) {
    checker::WorstError worst;
    checker::find_flaw(*random, worst, {});
  } else if (const auto* linear = std::get_if<LinearScheme>(&certificate)) {
    const TimeSlice slice({}, 0.5);
    checker::check_linear_scheme(*linear, slice.stop());
    checker::theorem_of(*linear);
  } else if (const auto* named = std::get_if<NamedScheme>(&certificate)) {
    checker::meets_claim(*named, TimeSlice({}, 0.5).stop());
  } else if (const auto* bound = std::get_if<LowerBound>(&certificate)) {
    checker::check_lower_bound(*bound, TimeSlice({}, 0.5).stop());
  } else {
    static const ScratchFolder empty;
    checker::check_refutation(std::get<Refutation>(certificate), empty.path(), {});
  }
}
