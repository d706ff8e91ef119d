#include <fmt/core.h>

#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"

namespace impcheck {
namespace {

class Unfolding final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId b = tried.bindings[0];
    const TermId c = tried.bindings[1];
    const TermId loop = terms().make(Kind::While, b, c);
    const TermId again = terms().seq(c, loop);
    const TermId unfolded = terms().make(Kind::If, b, again, terms().skip());
    for (const Semantics& each : semantics()) {
      each.evaluator->run(loop, tried.state, budget, folded_);
      each.evaluator->run(unfolded, tried.state, budget, unfolded_);
      if (Witness* witness =
              expectSame({"the loop", loop, folded_}, {"unfolded", unfolded, unfolded_})) {
        witness->details.emplace_back("under", each.name());
        witness->replay = {formatter().replay(loop, tried.state, optionFor(each.style)),
                           formatter().replay(unfolded, tried.state, optionFor(each.style))};
      }
    }
  }

  Outcomes folded_;
  Outcomes unfolded_;
};

class Approximants final : public PropertyChecker {
 public:
  explicit Approximants(const CheckerContext& context)
      : PropertyChecker(context),
        approximant_(subject().makeApproximant(terms(), settings(), n_)) {}

 private:
  /// How often the loop's own guard is true, not counting the loops in its body.
  std::uint64_t countIterations(TermId b, TermId c, State state, const Budget& budget) {
    Evaluator& evaluator = *semantics().front().evaluator;
    for (std::uint64_t count = 0;; ++count) {
      evaluator.run(b, state, budget, actual_);
      if (actual_.front().value != 1 || count > budget.fuel) return count;
      evaluator.run(c, state, budget, actual_);
      state = actual_.front().state;
    }
  }

  void check(const Case& tried, const Budget& budget) override {
    const TermId loop = terms().make(Kind::While, tried.bindings[0], tried.bindings[1]);
    semantics().front().evaluator->run(loop, tried.state, budget, limit_);
    noteRun(limit_);
    if (!limit_.complete()) return;
    const bool ends = limit_.front().isFinal();
    const std::uint64_t k =
        ends ? countIterations(tried.bindings[0], tried.bindings[1], tried.state, budget) : 3;
    for (const std::uint64_t n : {std::uint64_t{0}, k / 2, k, k + 1, k + 2, 2 * k + 5}) {
      n_ = n;
      approximant_->run(loop, tried.state, budget, actual_);
      const bool defined = ends && n > k;
      if (actual_.front().isFinal() == defined &&
          (!defined || sameOutcome(actual_.front(), limit_.front())))
        continue;
      if (Witness* witness = note(Finding::Fails)) {
        witness->sides = {formatter().side("big-step", loop, limit_),
                          formatter().side(fmt::format("Γ^{}(⊥)", n), loop, actual_)};
        witness->difference =
            defined
                ? fmt::format(
                      "the loop ends after {} iterations, so this approximant should agree with it",
                      k)
                : "this approximant should be undefined";
      }
    }
  }

  std::uint64_t n_ = 0;
  std::unique_ptr<Evaluator> approximant_;
  Outcomes limit_;
  Outcomes actual_;
};

class Fuel final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId c = tried.bindings[0];
    std::optional<std::uint64_t> cost;
    bool costIsKnown = true;
    for (const Semantics& each : semantics()) {
      each.evaluator->run(c, tried.state, budget, plenty_);
      noteRun(plenty_);
      if (!cost) {
        cost = plenty_.front().iterations;
        costIsKnown = plenty_.front().halt != Halt::TermSize;
      }
      const bool oneCost =
          !settings().with.nondeterministic() && plenty_.front().isFinal() && costIsKnown;
      for (const std::uint64_t fuel :
           {std::uint64_t{0}, *cost / 2, *cost - (*cost > 0 ? 1 : 0), *cost}) {
        Budget less = budget;
        less.fuel = fuel;
        each.evaluator->run(c, tried.state, less, scarce_);
        const bool changed = scarce_.complete()
                                 ? compareEquivalent(scarce_, plenty_).finding <= Finding::Suspect
                                 : compareRefines(scarce_, plenty_).finding == Finding::Fails;
        // Fuel means the same in every evaluator: a run needs exactly one unit for each iteration.
        const bool mispriced = oneCost && scarce_.complete() != (fuel >= *cost);
        if (!changed && !mispriced) continue;
        if (Witness* witness = note(Finding::Fails)) {
          witness->sides = {formatter().side(fmt::format("fuel {}", fuel), c, scarce_),
                            formatter().side(fmt::format("fuel {}", budget.fuel), c, plenty_)};
          witness->difference = changed ? "more fuel changes the outcome"
                                        : fmt::format("the run should need exactly {} fuel", *cost);
          witness->details.emplace_back("under", each.name());
        }
      }
    }
  }

  Outcomes plenty_;
  Outcomes scarce_;
};

}  // namespace

Property unfoldingProperty() {
  return {"unfolding",
          "while b do c is equivalent to if b then (c; while b do c) else skip, in each semantics",
          {{"b", Sort::Bexp}, {"c", Sort::Com}},
          PropertyChecker::make<Unfolding>};
}

Property approximantsProperty() {
  return {
      "approximants",
      "Γⁿ(⊥) is a rising chain, defined on a state exactly from n = the number of iterations + 1",
      {{"b", Sort::Bexp}, {"c", Sort::Com}},
      PropertyChecker::make<Approximants>,
      [](Settings& settings) { settings.with.choice = settings.with.par = false; }};
}

Property fuelProperty() {
  return {"fuel",
          "more fuel never changes an outcome other than out-of-fuel",
          {{"c", Sort::Com}},
          PropertyChecker::make<Fuel>};
}

}  // namespace impcheck
