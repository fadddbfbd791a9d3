#include "core/procedure.hpp"

#include <fmt/core.h>

#include <set>

namespace bpds {
namespace {

class Tracer : public Prober {
 public:
  explicit Tracer(const SparseMemory& memory) : memory_(memory) {}

  bool bit(Int address) override {
    if (seen_.insert(address).second) trace.addresses.push_back(address);
    return memory_.bit(address);
  }

  Trace trace;

 private:
  const SparseMemory& memory_;
  std::set<Int> seen_;
};

}  // namespace

Trace run_query(const Procedure& procedure, Int element, const SparseMemory& memory) {
  Tracer tracer(memory);
  tracer.trace.answer = procedure.answer(element, tracer);
  return tracer.trace;
}

std::string claim_text(const Procedure& procedure) {
  return fmt::format("{} ({},{};{},{})", procedure.adaptive ? "adaptive" : "non-adaptive",
                     procedure.universe, procedure.capacity, procedure.map.space(),
                     procedure.probes);
}

}  // namespace bpds
