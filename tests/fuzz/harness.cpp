// libFuzzer's entry point. The variable FUZZ_TARGET names the target, so that one build serves all.
#include "harness.hpp"

#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>

#include "trusted/util/errors.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::map<std::string, void (*)(std::string)> targets{
      {"all_sizes", fuzz_all_sizes},
      {"certificate", fuzz_certificate},
      {"dimacs", fuzz_dimacs},
      {"grid", fuzz_grid},
      {"lrat", fuzz_lrat},
      {"matrix", fuzz_matrix},
      {"model", fuzz_model},
      {"record", fuzz_record},
      {"solver_model", fuzz_solver_model}};
  static const char* const name = std::getenv("FUZZ_TARGET");
  try {
    targets.at(name != nullptr ? name : "")({data, data + size});
  } catch (const bpds::InputError&) {
  } catch (const bpds::InvalidEvidence&) {
  } catch (const bpds::Undecided&) {
  }
  return 0;
}
