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
  OwnEvaluator(const StoreEvaluator& function, bool raises, Terms& terms, const Settings& settings)
      : function_(function),
        raises_(raises),
        terms_(terms),
        settings_(settings),
        reference_(makeReference(terms, settings, false)) {}

  void run(TermId term, const impcheck::State& initial, const Budget& budget,
           Outcomes& outcomes) override {
    reference_->run(term, initial, budget, outcomes);
    const impcheck::Outcome expected = outcomes.front();
    const Ending due = expected.ending();
    const bool ends = due <= Ending::Stuck || (due == Ending::Raised && raises_);
    if (terms_.sortOf(term) != impcheck::Sort::Com || !ends) return;
    const std::vector<Var> variables = sortedByName(terms_, freeVariables(terms_, term));
    const Halt halt = due == Ending::Stuck ? expected.halt : Halt::NoRule;
    outcomes.clear();
    StoreOutcome ended;
    try {
      ended = function_(Internals::termOf(terms_, term),
                        Internals::storeOf(terms_, initial, variables));
    } catch (const std::exception&) {  // which cannot say what was printed
      return outcomes.addHalted(halt, expected.unset, expected.state.io());
    }
    if (ended.outcome != "final" && ended.outcome != "raised")
      return outcomes.addHalted(halt, expected.unset, Internals::streamsOf(ended.store));
    impcheck::Outcome& outcome = outcomes.append() = {
        .state = stateOf(ended.store, initial, variables), .iterations = expected.iterations};
    if (ended.outcome == "raised") raise(ended.name, outcome);
  }

 private:
  impcheck::State stateOf(const Store& store, impcheck::State state,
                          const std::vector<Var>& variables) {
    for (const Var variable : variables)
      state.valueOf(variable) = Value(impcheck::State::blank(settings_));
    const auto set = [&](const std::string& name, bool isArray, Value value) {
      // A name that it made up, such as a temporary, is not part of the state.
      if (!terms_.knows(name)) return;
      const Var variable = terms_.intern(name);
      if (slot(variable) < state.width() && terms_.isArray(variable) == isArray)
        state.valueOf(variable) = std::move(value);
    };
    for (const auto& [name, value] : store.numbers)
      set(name, false, Value(Internals::numberOf(value)));
    for (const auto& [name, array] : store.arrays)
      set(name, true, Internals::valueOf(array, settings_));
    state.io() = Internals::streamsOf(store);
    return state;
  }

  void raise(const std::string& name, impcheck::Outcome& outcome) {
    for (const Completion jump : {Completion::Break, Completion::Continue, Completion::Return}) {
      outcome.completion = jump;
      if (nameOfRaised(terms_, outcome) == name) return;
    }
    outcome.completion = Completion::Throw;
    if (!name.empty() && name != "exception") outcome.exception = terms_.intern(name);
  }

  const StoreEvaluator& function_;
  /// Whether it can say that a run is raised. If not, it is never given such a run.
  bool raises_;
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

Report checkOwn(const StoreEvaluator& evaluator, bool raises, const Options& options) {
  const Settings settings = Internals::settingsOf(options);
  if (settings.with.nondeterministic())
    throw Error("an evaluator gives one state, so it cannot be checked with " +
                std::string(settings.with.choice || settings.with.par ? "choice or par"
                                                                      : "havoc or guards"));
  Subject subject = Subject::builtIn();
  subject.makeEvaluator = [&](Style style, Terms& terms, const Settings& narrowed,
                              bool several) -> std::unique_ptr<impcheck::Evaluator> {
    if (style != replacedStyle) return makeEvaluator(style, terms, narrowed, several);
    return std::make_unique<OwnEvaluator>(evaluator, raises, terms, narrowed);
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

}  // namespace

Report checkEvaluator(const Evaluator& evaluator, const Options& options) {
  const Extensions with = Internals::settingsOf(options).with;
  if (with.arrays || with.io)
    throw Error("a `State` has only numbers; for arrays and io, use `checkStoreEvaluator`");
  const auto onNumbers = [&](const Term& command, Store store) {
    return StoreOutcome{{evaluator(command, std::move(store.numbers))}};
  };
  return checkOwn(onNumbers, false, options);
}

Report checkStoreEvaluator(const StoreEvaluator& evaluator, const Options& options) {
  return checkOwn(evaluator, true, options);
}

}  // namespace impcheck::v1
