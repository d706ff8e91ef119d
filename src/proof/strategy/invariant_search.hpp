#pragma once

#include "proof/graphs/product.hpp"
#include "proof/invariants/certificate.hpp"
#include "proof/invariants/guessing.hpp"
#include "proof/termination/termination.hpp"

namespace impcheck::prove {

/// A complete argument about one product.
struct Findings {
  Certificate certificate;
  std::vector<Descent> descents;
  /// Every invariant that was established, needed or not.
  Invariants known;
  /// Sets of edges, in none of which a run can stay for ever.
  std::vector<std::vector<Edge>> finite;
};

/// The search for an argument about one product. It keeps the invariants that it has established
/// from one attempt to the next. Each attempt gives the findings if the statement now follows.
class InvariantSearch {
 public:
  /// Runs the product from `inputs`, which satisfy the problem's `start`.
  InvariantSearch(const Problem& problem, Graph product, const std::vector<Valuation>& inputs,
                  Solver& solver);

  const Graph& product() const { return product_; }
  std::optional<Findings> guessAndCheck(Richness richness);
  std::optional<Findings> askSpacer();

 private:
  Exprs guessesAt(std::size_t place, const Visits& visits, Richness richness);
  bool isSafeUnder(const Invariants& invariants, bool inDoubt);
  bool showSameEndlessOutput(TerminationArgument& argument);
  std::optional<Findings> conclude();

  const Problem& problem_;
  Solver& solver_;
  Graph product_;
  std::vector<Visits> visits_;
  std::vector<Vocabulary> vocabularies_;
  Invariants known_;
  bool plainKept_ = false;
  /// The invariants with which `conclude` failed last.
  std::optional<Invariants> insufficient_;
};

}  // namespace impcheck::prove
