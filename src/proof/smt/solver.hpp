#pragma once

#include "proof/algebra/linearisation.hpp"
#include "proof/algebra/refinement.hpp"
#include "proof/smt/backend.hpp"

namespace impcheck::smt {

/// How hard to try where arithmetic is not linear.
enum class Effort : std::uint8_t { Light, Full };

struct Reply {
  Answer answer = Answer::Unknown;
  /// If the formula has both arrays and quantifiers, the model is only likely to satisfy it.
  logic::Valuation model;
  /// The hypotheses that unsatisfiability needed.
  logic::Exprs core;

  bool satisfiable() const { return answer == Answer::Satisfiable; }
  bool unsatisfiable() const { return answer == Answer::Unsatisfiable; }
};

/// Decides formulas, within an allowance of work.
///
/// Z3 is erratic on polynomials. So it first sees each product as an unknown, and is given lemmas
/// about products for as long as its model gets one wrong.
class Solver {
 public:
  explicit Solver(logic::Pool& pool) : pool_(pool), backend_(pool) {}

  /// Allows `units` more work. Once they are used, every method throws `Intractable`.
  /// A million units take about a fifth of a second.
  void allow(std::uint64_t units) { limit_ = work() + units; }
  /// Counts work that was done elsewhere.
  void spend(std::uint64_t units);
  std::uint64_t work() const { return backend_.work() + ownWork_; }

  /// Whether `formula` and all `hypotheses` can hold together.
  Reply check(logic::Expr formula, Effort effort = Effort::Light,
              const logic::Exprs& hypotheses = {});
  bool impossible(logic::Expr formula, Effort effort = Effort::Light) {
    return check(formula, effort).unsatisfiable();
  }
  /// Asks Spacer, with products and calls as unknowns. The caller must check the solution.
  HornReply solve(HornClauses clauses);
  /// SMT-LIB that is unsatisfiable only if `formula` is.
  std::string script(logic::Expr formula);

 private:
  Reply checkLinearised(logic::Expr formula, const logic::Exprs& hypotheses, Effort effort);
  Reply checkExactly(logic::Expr formula, Effort effort);
  logic::Exprs lemmasFrom(logic::Refinement& refinement, Effort effort);
  logic::Exprs impliedAmong(logic::Exprs equations, logic::Expr premise);

  logic::Pool& pool_;
  Backend backend_;
  logic::Linearisation linearisation_;
  std::uint64_t ownWork_ = 0;
  std::uint64_t limit_ = UINT64_MAX;
};

}  // namespace impcheck::smt
