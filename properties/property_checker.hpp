#pragma once

#include <string_view>
#include <vector>

#include "check/cases/comparison.hpp"
#include "properties/property.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// What the properties' checkers share. A property states its checks once, in `check`. To explain a
/// failure, they are run again while a witness listens.
class PropertyChecker : public CaseChecker {
 public:
  explicit PropertyChecker(const CheckerContext& context);

  CaseResult judge(const Case& tried, const Budget& budget) final;
  void explain(const Case& tried, const Budget& budget, const OutcomeFormatter& formatter,
               Witness& witness) final;

  /// For `Property::makeChecker`.
  template <class Derived>
  static std::unique_ptr<CaseChecker> make(const CheckerContext& context) {
    return std::make_unique<Derived>(context);
  }

 protected:
  /// One of the subject's evaluators.
  struct Semantics {
    Style style;
    std::unique_ptr<Evaluator> evaluator;
    std::string_view name() const { return nameOf(style); }
  };
  /// A term with its outcomes, under the name by which a witness calls it.
  struct Run {
    std::string_view label;
    TermId term;
    const Outcomes& outcomes;
  };

  virtual void check(const Case& tried, const Budget& budget) = 0;

  Terms& terms() const { return context_.terms; }
  const Settings& settings() const { return context_.settings; }
  const Subject& subject() const { return context_.subject; }
  /// All three, or only the small-step one where programs may have `par`.
  const std::vector<Semantics>& semantics() const { return semantics_; }

  /// Records what a check found. If that is a failure or suspect that a witness is waiting for,
  /// gives the witness, to be filled in with the help of `formatter()`.
  Witness* note(Finding finding) {
    judgement_.finding = worseOf(judgement_.finding, finding);
    return witness_ != nullptr && finding == explained_ ? std::exchange(witness_, nullptr)
                                                        : nullptr;
  }
  /// Records that the case is decided only if no run is out of fuel, and whether it looped.
  void noteRun(const Outcomes& outcomes) {
    if (outcomes.has(Ending::OutOfFuel)) note(Finding::Undecided);
    judgement_.looped = judgement_.looped || outcomes.looped();
  }
  /// Records that the property says nothing of this case.
  void discard() { judgement_.finding = Finding::Discarded; }
  const OutcomeFormatter& formatter() const { return *formatter_; }
  /// Checks that two runs have the same outcomes; gives the witness if it describes them now.
  Witness* expectSame(const Run& left, const Run& right, const std::vector<Var>& observed = {});

 private:
  CheckerContext context_;
  std::vector<Semantics> semantics_;
  CaseResult judgement_;
  Finding explained_ = Finding::Holds;
  Witness* witness_ = nullptr;
  const OutcomeFormatter* formatter_ = nullptr;
};

/// For `Property::narrow`: leaves out the constructs that give a command several runs.
void narrowToOneRun(Settings& settings);

/// The option of `impcheck run` that picks a semantics.
std::string optionFor(Style style);

}  // namespace impcheck
