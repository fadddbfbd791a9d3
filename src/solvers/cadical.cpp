#include <cstdlib>
#include <memory>
#include <span>
#include <string>

#include <cadical.hpp>

#include "core/errors.hpp"
#include "solvers/sat_solver.hpp"

namespace bpds::solvers {
namespace {

class Cadical : public SatSolver, CaDiCaL::Terminator {
 public:
  explicit Cadical(const SatSetup& setup) {
    solver_.set("quiet", 1);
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

  bool solve(std::span<const encode::Literal> assumptions, const Budget& budget) override {
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    budget_ = &budget;
    for (const encode::Literal literal : assumptions) solver_.assume(literal);
    const int result = solver_.solve();
    budget_ = nullptr;
    if (result == kSatisfiable || result == kUnsatisfiable) return result == kSatisfiable;
    budget.require_running();
    throw Undecided("CaDiCaL gave up");
  }

  bool is_true(encode::Literal literal) override {
    const int variable = std::abs(literal);
    return (variable <= solver_.vars() && solver_.val(variable) > 0) == (literal > 0);
  }

  bool was_needed(encode::Literal assumption) override { return solver_.failed(assumption); }

 private:
  bool terminate() override { return budget_ != nullptr && budget_->stopped(); }

  CaDiCaL::Solver solver_;
  const Budget* budget_ = nullptr;
};

}  // namespace

std::unique_ptr<SatSolver> make_cadical(const SatSetup& setup) {
  return std::make_unique<Cadical>(setup);
}

std::string cadical_version() { return CaDiCaL::Solver::version(); }

}  // namespace bpds::solvers
