#pragma once

#include "proof/algebra/ideal.hpp"
#include "proof/logic/evaluation.hpp"

namespace impcheck::logic {

/// Incremental linearisation: given a model of linearised formulas in which some product has the
/// wrong value, finds lemmas that are true of the integers and false in that model.
class Refinement {
 public:
  /// `formulas` are expanded, and hold in `model`.
  Refinement(const Exprs& formulas, Evaluation& model);

  /// The comparisons that make the formulas true.
  const Exprs& literals() const { return literals_; }
  /// Fixes enough factors at their values in the model to make every product linear.
  Expr pinned();
  /// Equations that hold in the model, and would help if the literals implied them.
  Exprs likelyEquations();
  /// Lemmas that rewrite the literals by the equations among them, and by `more`.
  Exprs byAlgebra(const Exprs& more);
  /// Lemmas that give the remainder of a product from the remainders of its factors.
  Exprs byRemainders();
  /// Lemmas that the product of two non-negative quantities is non-negative.
  Exprs byProducts();
  /// Tangent-plane lemmas: the sign of `(a - a0) * (b - b0)`, where the model gives a0 and b0.
  Exprs byTangents();
  std::size_t work() const { return work_; }

 private:
  /// A polynomial that is zero, or not negative, where `premise` holds.
  struct Known {
    Expr premise;
    Polynomial polynomial;
  };

  void justify(Expr formula);
  void enter(Expr term);
  void addBound(Expr premise, Polynomial polynomial);
  void addSigns(Expr term);
  void addQuotientGaps();
  void offer(Exprs& lemmas, Expr lemma);
  Integer productOfFactors(Expr product);
  bool isWrong(Expr product);

  Pool& pool_;
  Evaluation& model_;
  ExprSet seen_;
  Exprs literals_;
  Exprs products_;
  Exprs quotients_;
  /// The sides of the literals and the arguments of calls, if they have a product.
  Exprs targets_;
  std::vector<Known> equations_;
  std::vector<Known> bounds_;
  std::size_t work_ = 0;
};

}  // namespace impcheck::logic
