#include "properties/definitions.hpp"
#include "properties/property_trial.hpp"
#include "semantics/configuration_graph.hpp"

namespace impcheck {
namespace {

class Agreement final : public PropertyTrial {
 public:
  using PropertyTrial::PropertyTrial;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId c = tried.bindings[0];
    const Semantics& reference = semantics().front();
    reference.evaluator->run(c, tried.state, budget, expected_);
    for (const Semantics& other : std::span(semantics()).subspan(1)) {
      other.evaluator->run(c, tried.state, budget, actual_);
      if (Witness* witness =
              expectSame({reference.name(), c, expected_}, {other.name(), c, actual_})) {
        witness->replay = {narrator().replay(c, tried.state, optionFor(reference.style)),
                           narrator().replay(c, tried.state, optionFor(other.style))};
      }
    }
  }

  Outcomes expected_;
  Outcomes actual_;
};

class ExpressionAgreement final : public PropertyTrial {
 public:
  explicit ExpressionAgreement(const TrialContext& context)
      : PropertyTrial(context), steps_(terms(), settings(), subject().stepRules(Grain::Operator)) {}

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
          showComparison(narrator(), narrator().side("the steps", expression, stepped_),
                         narrator().side(std::string(other.name()), expression, evaluated_), {},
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
      .makeTrial = PropertyTrial::make<Agreement>,
      .needsAllSemantics = true};
}

Property expressionAgreementProperty() {
  return {
      "expression-agreement",
      "an expression steps to a value exactly when that is its big-step value and its denotation",
      {{"a", Sort::Aexp}, {"b", Sort::Bexp}},
      PropertyTrial::make<ExpressionAgreement>,
      [](Settings& settings) { settings.with.choice = settings.with.par = false; }};
}

}  // namespace impcheck
