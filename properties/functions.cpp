#include <fmt/core.h>

#include "language/printing/printer.hpp"
#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/relations/reduction_graph.hpp"

namespace impcheck {
namespace {

/// In a finite graph, any two reductions can be joined exactly if all lead to the same dead end.
class Confluence final : public PropertyChecker {
 public:
  explicit Confluence(const CheckerContext& context)
      : PropertyChecker(context), graph_(terms(), settings(), subject().substitute) {}

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId a = tried.bindings[0];
    const ScratchTerms scratch(terms());
    Budget search = budget;
    search.configurations /= 2;  // a vertex here has many successors, each a term to build
    graph_.explore(a, tried.state, search, ReductionGraph::Orders::All);
    const std::vector<ReductionGraph::Vertex> ends = graph_.deadEnds();
    if (ends.size() < 2) {
      if (!graph_.isComplete()) note(Finding::Undecided);
    } else if (Witness* witness = note(Finding::Fails)) {
      witness->difference = fmt::format("a reduces to `{}` and to `{}`, and nothing joins these",
                                        print(terms(), graph_.reducts()[ends[0]].term),
                                        print(terms(), graph_.reducts()[ends[1]].term));
      witness->replay = {formatter().replay(a, tried.state, "--show graph")};
    }
  }

  ReductionGraph graph_;
};

class CallingConventions final : public PropertyChecker {
 public:
  explicit CallingConventions(const CheckerContext& context) : PropertyChecker(context) {
    Settings other = settings();
    other.calls = Calls::ByName;
    for (const Semantics& each : semantics()) {
      byName_.push_back(subject().makeEvaluator(each.style, terms(), other, false));
    }
  }

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId a = tried.bindings[0];
    for (std::size_t i = 0; i < byName_.size(); ++i) {
      const Semantics& each = semantics()[i];
      each.evaluator->run(a, tried.state, budget, eager_);
      if (!eager_.complete()) {
        note(Finding::Undecided);
        return;
      }
      if (!eager_.front().isFinal() || eager_.front().function) {
        if (i == 0) return discard();
        continue;
      }
      byName_[i]->run(a, tried.state, budget, lazy_);
      if (Witness* witness = expectSame({"by value", a, eager_}, {"by name", a, lazy_})) {
        witness->details.emplace_back("under", each.name());
        witness->replay = {
            formatter().replay(a, tried.state, optionFor(each.style)),
            formatter().replay(a, tried.state, optionFor(each.style) + " --calls name")};
      }
    }
  }

  std::vector<std::unique_ptr<Evaluator>> byName_;
  Outcomes eager_;
  Outcomes lazy_;
};

void narrowToFunctions(Settings& settings) {
  settings.with = {.division = settings.with.division, .functions = true};
  settings.calls = Calls::ByValue;
}

}  // namespace

Property confluenceProperty() {
  return {"confluence",
          "any two reduction sequences of an expression with functions can be joined",
          {{"a", Sort::Aexp}},
          PropertyChecker::make<Confluence>,
          narrowToFunctions};
}

Property callingConventionsProperty() {
  return {"calling-conventions",
          "if call by value gives a number, call by name gives the same one",
          {{"a", Sort::Aexp}},
          PropertyChecker::make<CallingConventions>,
          narrowToFunctions};
}

}  // namespace impcheck
