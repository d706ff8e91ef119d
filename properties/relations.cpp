#include <fmt/core.h>

#include <algorithm>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {
namespace {

/// A checker that looks at every configuration of a run, in both grains.
class GraphChecker : public PropertyChecker {
 public:
  explicit GraphChecker(const CheckerContext& context)
      : PropertyChecker(context),
        statements_(terms(), settings(), subject().stepRules(Grain::Statement)),
        operators_(terms(), settings(), subject().stepRules(Grain::Operator)) {}

 protected:
  virtual void inspect(ConfigurationGraph& graph, const Outcomes& outcomes) = 0;

  void exploreBothGrains(TermId term, const State& initial, Budget budget) {
    budget.configurations *= 8;  // an iteration takes many steps of one operator
    for (ConfigurationGraph* graph : {&statements_, &operators_}) {
      const ScratchTerms scratch(terms());
      graph->explore(term, initial, budget, outcomes_);
      noteRun(outcomes_);
      inspect(*graph, outcomes_);
      if (terms().sortOf(term) != Sort::Com) break;
    }
  }

  std::string configuration(const ConfigurationGraph& graph,
                            ConfigurationGraph::Vertex vertex) const {
    std::string state = "{" + joined(formatter().state(graph.state(vertex))) + "}";
    if (graph.term(vertex) == noTerm) return state;
    return fmt::format("⟨{}, {}⟩", print(terms(), graph.term(vertex)), state);
  }

 private:
  ConfigurationGraph statements_;
  ConfigurationGraph operators_;
  Outcomes outcomes_;
};

class Determinism final : public GraphChecker {
 public:
  explicit Determinism(const CheckerContext& context)
      : GraphChecker(context), derivations_(terms(), settings(), subject().bigStepRules) {}

 private:
  void check(const Case& tried, const Budget& budget) override {
    for (const TermId term : tried.bindings) {
      exploreBothGrains(term, tried.state, budget);
      if (contains(terms(), term, Kind::Par)) continue;
      derivations_.run(term, tried.state, budget, results_);
      noteRun(results_);
      if (derivations_.roots().size() < 2) continue;
      if (Witness* witness = note(Finding::Fails)) {
        for (const Outcome& result : results_) {
          if (result.halt != Halt::None || witness->sides.size() == 2) continue;
          const Derivation& root = derivations_[derivations_.roots()[witness->sides.size()]];
          witness->sides.push_back({fmt::format("by {}", root.rule), Phrase(terms(), term),
                                    formatter().outcome(term, result)});
        }
        witness->difference = "the big-step rules derive two results";
      }
    }
  }

  void inspect(ConfigurationGraph& graph, const Outcomes& /*outcomes*/) override {
    const auto fork = std::adjacent_find(graph.edges().begin(), graph.edges().end(),
                                         [](Edge a, Edge b) { return a.first == b.first; });
    if (fork == graph.edges().end()) return;
    if (Witness* witness = note(Finding::Fails)) {
      witness->difference = configuration(graph, fork->first) + " has more than one successor";
      for (const auto& step : graph.stepsFrom(fork->first)) {
        std::string rules;
        for (const std::string_view rule : step.rules)
          rules += fmt::format("{}{}", rules.empty() ? "" : ", ", rule);
        witness->details.emplace_back(
            "step", fmt::format("→ {}   [{}]", configuration(graph, step.target), rules));
      }
    }
  }

  DerivationSearch derivations_;
  Outcomes results_;
};

class Progress final : public GraphChecker {
 public:
  using GraphChecker::GraphChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    exploreBothGrains(tried.bindings[0], tried.state, budget);
  }

  void inspect(ConfigurationGraph& graph, const Outcomes& outcomes) override {
    const Outcome* stuck = outcomes.find(Ending::Stuck);
    if (stuck == nullptr) return;
    if (Witness* witness = note(Finding::Fails)) {
      const auto steps = graph.runTo(static_cast<std::size_t>(stuck - outcomes.begin()));
      witness->sides = {formatter().side("program", graph.term(0), outcomes, stuck)};
      witness->difference =
          configuration(graph, steps.empty() ? 0 : steps.back().target) + " has no successor";
    }
  }
};

class Sequencing final : public PropertyChecker {
 public:
  explicit Sequencing(const CheckerContext& context)
      : PropertyChecker(context),
        stepper_(terms(), settings(), subject().stepRules(Grain::Statement)) {}

 private:
  /// Steps `command` to its end, which becomes the one member of `outcomes`. Gives the steps taken.
  std::uint64_t stepThrough(TermId command, State state, const Budget& budget, Outcomes& outcomes) {
    // Wrong rules may spin without a loop, so steps are bounded as well as fuel.
    const std::uint64_t stepsPerIteration = 4 * sizeOf(terms(), command);
    const ScratchTerms scratch(terms());
    outcomes.clear();
    std::uint64_t steps = 0;
    std::uint64_t iterations = 0;
    std::uint64_t calls = 0;
    for (command = stepper_.start(command, budget); command != noTerm; ++steps) {
      if (completionOf(terms(), command) != Completion::Normal) break;
      const auto& transitions = stepper_.successors(command, state);
      if (transitions.empty() || iterations > budget.fuel ||
          steps / stepsPerIteration > iterations || (steps % 4096 == 4095 && budget.overdue())) {
        const Halt obstacle =
            stepper_.obstacle() == Halt::None ? Halt::NoRule : stepper_.obstacle();
        outcomes.addHalted(transitions.empty() ? obstacle : Halt::Fuel, stepper_.unsetVariable(),
                           state.io());
        return steps;
      }
      transitions.front().applyTo(state);
      iterations += transitions.front().fuel();
      calls += transitions.front().calls;
      command = transitions.front().next;
    }
    Outcome& end = outcomes.append() = {.state = state, .iterations = iterations, .calls = calls};
    if (command != noTerm) end.completion = completionOf(terms(), command);
    if (end.completion == Completion::Throw) end.exception = exceptionOf(terms(), terms()[command]);
    return steps;
  }

  void check(const Case& tried, const Budget& budget) override {
    const TermId both = terms().seq(tried.bindings[0], tried.bindings[1]);
    const std::uint64_t whole = stepThrough(both, tried.state, budget, together_);
    noteRun(together_);
    if (!together_.complete()) return;
    std::uint64_t parts = stepThrough(tried.bindings[0], tried.state, budget, apart_);
    // An abrupt ending of c1 takes one more step, which drops c2.
    if (apart_.front().ending() == Ending::Raised) ++parts;
    if (apart_.front().isFinal())
      parts += stepThrough(tried.bindings[1], apart_.front().state, budget, apart_);
    expectSame({"together", both, together_}, {"one by one", both, apart_});
    if (whole == parts || !apart_.complete()) return;
    if (Witness* witness = note(Finding::Fails)) {
      witness->difference =
          fmt::format("c1; c2 takes {} steps, but c1 and c2 take {}", whole, parts);
    }
  }

  Stepper stepper_;
  Outcomes together_;
  Outcomes apart_;
};

}  // namespace

Property determinismProperty() {
  return {"determinism",
          "a configuration has at most one big-step result and at most one successor",
          {{"c", Sort::Com}, {"a", Sort::Aexp}, {"b", Sort::Bexp}},
          PropertyChecker::make<Determinism>};
}

Property progressProperty() {
  return {"progress",
          "no core configuration over a total state is stuck",
          {{"c", Sort::Com}},
          PropertyChecker::make<Progress>,
          [](Settings& settings) {
            settings.with = {};
            settings.unsetIsStuck = false;
          }};
}

Property sequencingProperty() {
  const auto restate = [](Property& property, const Settings& settings) {
    if (!settings.with.jumps && !settings.with.exceptions && !settings.errorsRaise) return;
    property.statement =
        "a run of c1; c2 in k steps splits into runs of c1 and c2 whose lengths add up to k, "
        "unless c1 ends abruptly in k - 1 steps";
  };
  return {.name = "sequencing",
          .statement =
              "a run of c1; c2 in k steps splits into runs of c1 and c2 whose lengths add up to k",
          .given = {{"c1", Sort::Com}, {"c2", Sort::Com}},
          .makeChecker = PropertyChecker::make<Sequencing>,
          .restate = restate};
}

}  // namespace impcheck
