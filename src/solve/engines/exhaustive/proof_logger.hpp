#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "solve/engines/exhaustive/candidates.hpp"
#include "solve/engines/exhaustive/relabelling.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::exhaustive {

/// Spells the steps of a search as docs/reference/certificates.md has them.
class ProofLogger {
 public:
  /// A logger that writes nothing.
  ProofLogger() = default;
  /// For a search over `space` bits, and a record of this version.
  ProofLogger(int space, int version, bool writes)
      : space_(space), base_(version == 1 ? 3 : 4), writes_(writes) {}

  void branch(std::uint64_t candidate) { put(number_of(candidate) * base_ + 1); }
  /// A branch whose node closes without a further step.
  void leaf(std::uint64_t candidate) { put(number_of(candidate) * base_ + 2); }
  /// The same, because too few of the candidates with room read `bit`.
  void leaf(std::uint64_t candidate, int bit) {
    put(number_of(candidate) * base_ + 3);
    put(bit);
  }
  void close() { put(0); }
  void symmetry(const Relabelling& relabelling) { put(base_, relabelling); }
  void image(int level, const Relabelling& relabelling) { put(base_ * (2 + level), relabelling); }

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

 private:
  void put(std::uint64_t number) {
    if (!writes_) return;
    for (; number >= 128; number >>= 7) bytes_ += static_cast<char>(number | 128);
    bytes_ += static_cast<char>(number);
  }
  void put(std::uint64_t number, const Relabelling& relabelling) {
    if (!writes_) return;
    put(number);
    bytes_.append(reinterpret_cast<const char*>(relabelling.literal.data()), space_);
  }

  int space_ = 0;
  std::uint64_t base_ = 0;
  bool writes_ = false;
  std::string bytes_;
};

}  // namespace bpds::exhaustive
