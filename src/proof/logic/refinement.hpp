#pragma once

#include "proof/logic/evaluation.hpp"
#include "proof/logic/ideal.hpp"

namespace impcheck::logic {

/// Finds lemmas against a model of linearised formulas in which some product is wrong.
/// Every lemma is true of the integers and false in the model.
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
  /// Rewrites the literals by the equations among them, and by `more`.
  Exprs byAlgebra(const Exprs& more);
  /// The remainder of a product follows from those of its factors.
  Exprs byRemainders();
  /// The product of two quantities that are not negative is not negative.
  Exprs byProducts();
  /// The same, for the distances of two factors from their values in the model.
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
