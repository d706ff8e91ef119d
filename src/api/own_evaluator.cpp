#include "api/internals.hpp"
#include "properties/property.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck::v1 {
namespace {

/// The place among the three evaluators that the user's takes.
constexpr Style replacedStyle = Style::Denotational;

/// The user's function where it applies, and the reference everywhere else.
class OwnEvaluator final : public impcheck::Evaluator {
 public:
  OwnEvaluator(const v1::Evaluator& function, Terms& terms, const Settings& settings)
      : function_(function),
        terms_(terms),
        settings_(settings),
        reference_(makeReference(terms, settings, false)) {}

  void run(TermId term, const impcheck::State& initial, const Budget& budget,
           Outcomes& outcomes) override {
    reference_->run(term, initial, budget, outcomes);
    const impcheck::Outcome expected = outcomes.front();
    if (terms_.sortOf(term) != impcheck::Sort::Com || expected.ending() > Ending::Stuck) return;
    const std::vector<Var> variables = sortedByName(terms_, freeVariables(terms_, term));
    outcomes.clear();
    State ended;
    try {
      ended = function_(Internals::termOf(terms_, term),
                        Internals::stateOf(terms_, initial, variables));
    } catch (const std::exception&) {
      return outcomes.addHalted(expected.isFinal() ? Halt::NoRule : expected.halt, expected.unset);
    }
    impcheck::State state = initial;
    for (const Var variable : variables) state[variable] = impcheck::State::blank(settings_);
    for (const auto& [name, value] : ended) {
      // A name that it made up, such as a temporary, is not part of the state.
      if (!terms_.knows(name) || slot(terms_.intern(name)) >= state.width()) continue;
      state[terms_.intern(name)] = Internals::numberOf(value);
    }
    outcomes.addFinal(state, impcheck::Integer::none(), expected.iterations);
  }

 private:
  const v1::Evaluator& function_;
  Terms& terms_;
  Settings settings_;
  std::unique_ptr<impcheck::Evaluator> reference_;
};

/// Has a witness speak of the user's evaluator, not of the one whose place it took.
void relabel(Witness& witness) {
  const auto rename = [](std::string& text) {
    const std::string_view name = nameOf(replacedStyle);
    if (const auto at = text.find(name); at != std::string::npos)
      text.replace(at, name.size(), "yours");
  };
  for (Side& side : witness.sides) rename(side.label);
  for (auto& detail : witness.details) rename(detail.second);
  rename(witness.difference);
  std::erase_if(witness.replay, [](const std::string& command) {
    return command.find("--semantics denot") != std::string::npos;
  });
}

}  // namespace

Report checkEvaluator(const Evaluator& evaluator, const Options& options) {
  const Settings settings = Internals::settingsOf(options);
  if (settings.with.nondeterministic())
    throw Error("an evaluator gives one state, so it cannot be checked with choice or par");
  Subject subject = Subject::builtIn();
  subject.makeEvaluator = [&](Style style, Terms& terms, const Settings& narrowed,
                              bool several) -> std::unique_ptr<impcheck::Evaluator> {
    if (style != replacedStyle) return makeEvaluator(style, terms, narrowed, several);
    return std::make_unique<OwnEvaluator>(evaluator, terms, narrowed);
  };
  impcheck::Report report{.seed = options.seed};
  for (const char* name : {"agreement", "free-variables", "frame", "unfolding"}) {
    Result result =
        checkProperty(propertyNamed(name), subject, settings, Internals::effortOf(options));
    if (result.witness) relabel(*result.witness);
    report.results.push_back(std::move(result));
  }
  return Internals::reportOf(report);
}

}  // namespace impcheck::v1
