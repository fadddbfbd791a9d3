#include "trusted/problem/refutation.hpp"

#include <algorithm>
#include <string_view>

namespace bpds {

std::string_view to_string(RefutationStep::Method method) {
  return kMethodNames.at(static_cast<int>(method));
}

int Formula::version() const {
  const auto is_new = [&](const SwitchInfo& info) {
    return info.part == SwitchInfo::kSecondEncoding && switches.*info.field;
  };
  return pinned_bit || degree > 0 || std::ranges::any_of(kSwitches, is_new) ? 2 : 1;
}

}  // namespace bpds
