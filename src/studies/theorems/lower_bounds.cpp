// Finds the certified lower bound for a kind of scheme. A bound also holds for more members, fewer
// probes and a narrower class, and one for adaptive probes holds for non-adaptive ones.
#include "studies/theorems/lower_bounds.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "discover/lower/search.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::theorems {

std::vector<StoredBound> lower_bounds_in(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  std::vector<StoredBound> all;
  if (!fs::is_directory(folder)) return all;
  for (const fs::path& file :
       fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    if (file.filename() != formats::kLowerBoundFile && !file.string().ends_with(".lower.json.xz"))
      continue;
    formats::Certificate certificate = formats::read_certificate(file);
    auto* bound = std::get_if<LowerBound>(&certificate);
    if (bound == nullptr) throw InputError(file.string() + " holds no lower bound");
    all.push_back({file.lexically_relative(folder).generic_string(), std::move(*bound)});
  }
  std::ranges::sort(all, {}, &StoredBound::path);
  return all;
}

StoredBound best_lower_bound(const Problem& kind, const std::vector<StoredBound>& stored) {
  const StoredBound by_lemmas{"", discover::bound_by_lemmas(kind)};
  const StoredBound* best = &by_lemmas;
  for (const StoredBound& each : stored) {
    const Problem& own = each.bound.kind;
    const bool holds = own.capacity <= kind.capacity && own.probes >= kind.probes &&
                       (own.adaptive || !kind.adaptive) &&
                       (own.decoders == Decoders{} || own.decoders == kind.decoders);
    if (holds && (each.bound.exponent > best->bound.exponent ||
                  (each.bound.exponent == best->bound.exponent && best == &by_lemmas)))
      best = &each;
  }
  return *best;
}

}  // namespace bpds::theorems
