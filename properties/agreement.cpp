#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {
namespace {

class Agreement final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId c = tried.bindings[0];
    const Semantics& reference = semantics().front();
    reference.evaluator->run(c, tried.state, budget, expected_);
    for (const Semantics& other : std::span(semantics()).subspan(1)) {
      other.evaluator->run(c, tried.state, budget, actual_);
      if (Witness* witness =
              expectSame({reference.name(), c, expected_}, {other.name(), c, actual_})) {
        witness->replay = {formatter().replay(c, tried.state, optionFor(reference.style)),
                           formatter().replay(c, tried.state, optionFor(other.style))};
      }
    }
  }

  Outcomes expected_;
  Outcomes actual_;
};

class ExpressionAgreement final : public PropertyChecker {
 public:
  explicit ExpressionAgreement(const CheckerContext& context)
      : PropertyChecker(context),
        steps_(terms(), settings(), subject().stepRules(Grain::Operator)) {}

 private:
  void check(const Case& tried, const Budget& budget) override {
    for (const TermId expression : tried.bindings) {
      steps_.run(expression, tried.state, budget, stepped_);
      for (const Semantics& other : semantics()) {
        other.evaluator->run(expression, tried.state, budget, evaluated_);
        expectSame({"the steps", expression, stepped_}, {other.name(), expression, evaluated_});
        if (!areFunctions(stepped_, evaluated_) ||
            sameOutcome(stepped_.front(), evaluated_.front()))
          continue;
        // Here even the text of a function must be the same, but for the names of parameters.
        if (Witness* witness = note(Finding::Fails)) {
          showComparison(formatter(), formatter().side("the steps", expression, stepped_),
                         formatter().side(std::string(other.name()), expression, evaluated_), {},
                         *witness);
        }
      }
    }
  }

  ConfigurationGraph steps_;
  Outcomes stepped_;
  Outcomes evaluated_;
};

}  // namespace

Property agreementProperty() {
  return {
      .name = "agreement",
      .statement = "the big-step, small-step and denotational meanings of a command are the same",
      .given = {{"c", Sort::Com}},
      .makeChecker = PropertyChecker::make<Agreement>,
      .needsAllSemantics = true};
}

Property expressionAgreementProperty() {
  return {
      "expression-agreement",
      "an expression steps to a value exactly when that is its big-step value and its denotation",
      {{"a", Sort::Aexp}, {"b", Sort::Bexp}},
      PropertyChecker::make<ExpressionAgreement>,
      narrowToOneRun};
}

}  // namespace impcheck
