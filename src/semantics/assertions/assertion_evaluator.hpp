#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "semantics/assertions/univariate.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/operators.hpp"

namespace impcheck {

/// The possible results of an assertion. Exactly one is set if the result is known.
struct Possibilities {
  bool isTrue = false;
  bool isFalse = false;
  bool isStuck = false;

  /// An assertion that gets stuck is not satisfied.
  std::optional<bool> satisfied() const {
    if (isTrue && (isFalse || isStuck)) return {};
    return isTrue;
  }
  friend bool operator==(const Possibilities&, const Possibilities&) = default;
};

/// The value of a term in an assertion.
struct Quantity {
  /// `Open` is some number that is not known. `Unknown` may be that, or stuck.
  enum class Status : std::uint8_t { Known, Open, Unknown, Stuck };

  Status status = Status::Known;
  Integer value = Integer::none();

  bool isKnown() const { return status == Status::Known; }
};

/// Evaluates assertions without metavariables, and says so where it cannot.
///
/// Connectives, including `=>`, evaluate as in programs. A quantifier is never stuck: it asks
/// whether its body is satisfied. A search may find a value that decides a quantifier. It concludes
/// that there is none only after trying a whole range to which the body confines that value. A term
/// that diverges counts as stuck.
class AssertionEvaluator {
 public:
  AssertionEvaluator(Terms& terms, const Settings& settings)
      : terms_(terms), settings_(settings), operators_(settings) {}

  Possibilities truth(TermId assertion, const State& state, const Budget& budget);
  std::optional<bool> satisfied(TermId assertion, const State& state, const Budget& budget) {
    return truth(assertion, state, budget).satisfied();
  }
  Quantity number(TermId term, const State& state, const Budget& budget);
  /// Searches for a value of the bound variable that makes an `exists` true or a `forall` false.
  std::optional<Integer> settlingValue(TermId quantifier, const State& state, const Budget& budget);

 private:
  /// For each result of a body, a range that contains every value of the variable which gives it.
  struct Ranges {
    Interval whenTrue;
    Interval whenFalse;
    Interval whenStuck;
  };
  /// A term's value is that of the polynomial plus some number of the interval.
  struct Estimate {
    Univariate polynomial;
    Interval rest = Interval::only(0);
  };
  /// A variable of an enclosing binder. If its value is `none()`, it is any one `within`.
  struct Binder {
    Var variable;
    Integer value = Integer::none();
    Interval within = {};
  };
  /// What `estimateOf` notes on its way.
  struct Findings {
    std::vector<Integer>& roots;
    /// The values of the variable for which the estimate may be wrong.
    Interval exceptions = Interval::nothing();
  };
  struct Search {
    std::optional<Integer> settling;
    /// Whether every value that could settle the quantifier is known not to.
    bool exhaustive = false;
  };

  void start(const State& state, const Budget& budget);
  bool spend(const Integer& steps);
  const Binder* binderOf(Var variable) const;
  Quantity read(Var variable) const;
  const Array* arrayOf(Var variable) const;
  Quantity number(TermId term);
  Quantity operation(Kind kind, const Quantity& left, const Quantity& right) const;
  Quantity conditional(const Node& node);
  Quantity cell(const Node& node);
  Quantity factorial(const Quantity& argument);
  Quantity sum(const Node& node);
  Quantity withFunctions(TermId term);
  Quantity sumOfTerms(TermId term, Integer low, Integer count);
  Possibilities truth(TermId assertion);
  Possibilities connective(const Node& node);

  // These are in quantifier_search.cpp.
  Search search(const Node& quantifier);
  std::vector<Integer> likelyValues(const std::vector<Integer>& roots, const Interval& range) const;
  Ranges rangesOf(TermId assertion, std::size_t binder, std::vector<Integer>& roots);
  Ranges rangesOfComparison(TermId comparison, std::size_t binder, std::vector<Integer>& roots);
  Ranges rangesOfQuantifier(const Node& quantifier, std::size_t binder,
                            std::vector<Integer>& roots);
  Interval settlingRange(const Node& quantifier, std::vector<Integer>& roots);

  // These are in estimates.cpp.
  std::optional<Univariate> polynomialOf(TermId term, std::size_t binder);
  std::optional<Estimate> estimateOf(TermId term, std::size_t binder, Findings& findings);
  std::optional<Estimate> estimateOfOperation(const Node& node, std::size_t binder,
                                              Findings& findings);
  std::optional<Estimate> estimateOfConditional(const Node& node, std::size_t binder,
                                                Findings& findings);
  std::optional<Estimate> estimateOfCell(const Node& access, std::size_t binder,
                                         Findings& findings);

  Terms& terms_;
  Settings settings_;
  Operators operators_;
  const State* state_ = nullptr;
  const Budget* budget_ = nullptr;
  /// Outermost first.
  std::vector<Binder> bound_;
  /// The steps left for factors, terms of sums and values of quantified variables.
  std::int64_t steps_ = 0;
  /// Runs the terms that have functions; made when one is met.
  std::unique_ptr<Evaluator> functions_;
};

}  // namespace impcheck
