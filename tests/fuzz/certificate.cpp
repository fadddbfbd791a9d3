#include "formats/certificate.hpp"

#include <string>
#include <variant>

#include "check/randomized_check.hpp"
#include "check/refutation_check.hpp"
#include "check/scheme_check.hpp"
#include "formats/text.hpp"
#include "harness.hpp"

void fuzz(std::string bytes) {
  using namespace bpds;
  const auto certificate =
      formats::parse_certificate(formats::decode_text(std::move(bytes), "input"), "input");
  if (const auto* scheme = std::get_if<Scheme>(&certificate)) {
    check::find_flaw(*scheme, {});
  } else if (const auto* random = std::get_if<RandomScheme>(&certificate)) {
    check::WorstError worst;
    check::find_flaw(*random, worst, {});
  } else {
    static const ScratchFolder empty;
    check::check_refutation(std::get<Refutation>(certificate), empty.path(), {});
  }
}
