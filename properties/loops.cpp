#include <fmt/core.h>

#include "language/terms/jumps.hpp"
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
    const auto ifB = [&](TermId command) {
      return terms().make(Kind::If, b, command, terms().skip());
    };
    // A jump of the first round needs a loop around it.
    if (settings().with.jumps)
      compare(loop, ifB(terms().make(kindNamed("do-while"), c, b)), tried, budget);
    if (!settings().with.jumps || freeJumpIn(terms(), c) == noTerm)
      compare(loop, ifB(terms().seq(c, loop)), tried, budget);
  }

  void compare(TermId loop, TermId unfolded, const Case& tried, const Budget& budget) {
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
          !settings().with.nondeterministic() && plenty_.front().halt == Halt::None && costIsKnown;
      for (const std::uint64_t fuel :
           {std::uint64_t{0}, *cost / 2, *cost - (*cost > 0 ? 1 : 0), *cost}) {
        Budget less = budget;
        less.fuel = fuel;
        each.evaluator->run(c, tried.state, less, scarce_);
        const Observation alike{.sameSample = true};
        const bool changed =
            scarce_.has(Ending::OutOfFuel)
                ? compareRefines(scarce_, plenty_, alike).finding == Finding::Fails
                : compareEquivalent(scarce_, plenty_, alike).finding <= Finding::Suspect;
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
  const auto restate = [](Property& property, const Settings& settings) {
    if (!settings.with.jumps) return;
    property.statement =
        "while b do c is equivalent to if b then (do c while b) else skip, and to if b then (c; "
        "while b do c) else skip if no jump leaves c, in each semantics";
  };
  return {
      .name = "unfolding",
      .statement =
          "while b do c is equivalent to if b then (c; while b do c) else skip, in each semantics",
      .given = {{"b", Sort::Bexp}, {"c", Sort::Com}},
      .makeChecker = PropertyChecker::make<Unfolding>,
      .restate = restate};
}

Property approximantsProperty() {
  return {
      "approximants",
      "Γⁿ(⊥) is a rising chain, defined on a state exactly from n = the number of iterations + 1",
      {{"b", Sort::Bexp}, {"c", Sort::Com}},
      PropertyChecker::make<Approximants>,
      [](Settings& settings) {
        narrowToOneRun(settings);
        settings.with.jumps = false;  // a round that ends in `break` needs no further test
      }};
}

Property fuelProperty() {
  return {"fuel",
          "more fuel never changes an outcome other than out-of-fuel",
          {{"c", Sort::Com}},
          PropertyChecker::make<Fuel>};
}

}  // namespace impcheck
