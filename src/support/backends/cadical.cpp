#include <cstdlib>
#include <memory>
#include <span>
#include <string>

#include <cadical.hpp>

#include "support/backends/sat_solver.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::backends {
namespace {

class Cadical : public SatSolver, CaDiCaL::Terminator {
 public:
  explicit Cadical(const SatSetup& setup) {
    solver_.set("quiet", 1);
    // This adds variables of the solver's own. From version 3 on, it then aborts on ours unless
    // they are declared, and its proofs go beyond unit propagation. Old versions ignore the name.
    solver_.set("factor", 0);
    solver_.set("seed", static_cast<int>(setup.seed % 2'000'000'000));
    if (setup.proof != nullptr) {
      solver_.set("binary", 1);
      solver_.trace_proof(setup.proof, "proof");
    }
    solver_.connect_terminator(this);
  }

  void add_clause(std::span<const encode::Literal> clause) override {
    for (const encode::Literal literal : clause) solver_.add(literal);
    solver_.add(0);
  }

  bool solve(std::span<const encode::Literal> assumptions, const StopToken& stop) override {
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    stop_ = &stop;
    for (const encode::Literal literal : assumptions) solver_.assume(literal);
    const int result = solver_.solve();
    stop_ = nullptr;
    if (result == kSatisfiable || result == kUnsatisfiable) return result == kSatisfiable;
    stop.throw_if_requested();
    throw Undecided("CaDiCaL gave up");
  }

  bool is_true(encode::Literal literal) override {
    const int variable = std::abs(literal);
    return (variable <= solver_.vars() && solver_.val(variable) > 0) == (literal > 0);
  }

  bool was_needed(encode::Literal assumption) override { return solver_.failed(assumption); }

 private:
  bool terminate() override { return stop_ != nullptr && stop_->requested(); }

  CaDiCaL::Solver solver_;
  const StopToken* stop_ = nullptr;
};

}  // namespace

std::unique_ptr<SatSolver> make_cadical(const SatSetup& setup) {
  return std::make_unique<Cadical>(setup);
}

std::string cadical_version() { return CaDiCaL::Solver::version(); }

}  // namespace bpds::backends
