// D⟦c⟧: state → set of outcomes

#include "semantics/denotational/denotational_sets.hpp"

#include "language/terms/diagnostic.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/cycles.hpp"

namespace impcheck {

Integer DenotationalSets::value(TermId expression, StateId state, Cost& used) {
  if (++visits_ > budget_->configurations || states_.outgrows(budget_->configurations)) {
    outcomes_->addHalted(Halt::SearchSize);
    return Integer::none();
  }
  states_.load(state, scratch_);
  Budget left = *budget_;
  left.fuel -= used.fuel;
  expressions_.run(expression, scratch_, left, evaluated_);
  const Outcome& outcome = evaluated_.front();
  used = {used.fuel + outcome.calls, used.calls + outcome.calls};
  if (!outcome.isFinal()) outcomes_->addHalted(outcome.halt, outcome.unset);
  if (outcome.function) outcomes_->addHalted(Halt::FunctionStored);  // no condition is a function
  return outcome.value;
}

DenotationalSets::Relation DenotationalSets::command(TermId c) {
  const Node node = terms_[c];
  switch (node.kind()) {
    //  D⟦skip⟧s = {s}
    case Kind::Skip: return [](StateId s, Cost used, States& to) { to.emplace(s, used); };
    //  D⟦abort⟧s = {stuck}
    case Kind::Abort: return [this](StateId, Cost, States&) { outcomes_->addHalted(Halt::Abort); };
    //  D⟦x := a⟧s = {s[x ↦ A⟦a⟧s]}
    case Kind::Assign:
      return [this, node](StateId s, Cost used, States& to) {
        const Integer n = value(node.first(), s, used);
        if (n.isNone()) return;
        scratch_[node.var()] = n;
        to.emplace(states_.intern(scratch_), used);
      };
    case Kind::Seq: return composition(c);
    //  D⟦if b then c1 else c2⟧ = cond(B⟦b⟧, D⟦c1⟧, D⟦c2⟧)
    case Kind::If:
      return [this, node, f = command(node.second()), g = command(node.third())](
                 StateId s, Cost used, States& to) {
        const Integer t = value(node.first(), s, used);
        if (!t.isNone()) (t.isZero() ? g : f)(s, used, to);
      };
    //  D⟦c1 [] c2⟧s = D⟦c1⟧s ∪ D⟦c2⟧s
    case Kind::Choice:
      return [f = command(node.first()), g = command(node.second())](StateId s, Cost used,
                                                                     States& to) {
        f(s, used, to);
        g(s, used, to);
      };
    case Kind::While:
    case Kind::Repeat: return fixedPoint(node);
    default: throw InputError(std::string(parNeedsSmallSteps));
  }
}

//  D⟦c1; c2⟧s = ⋃ { D⟦c2⟧s' : s' ∈ D⟦c1⟧s }
DenotationalSets::Relation DenotationalSets::composition(TermId c) {
  std::vector<Relation> parts;
  for (const TermId part : commandsOf(terms_, c)) parts.push_back(command(part));
  return [parts = std::move(parts)](StateId s, Cost used, States& to) {
    States current{{s, used}};
    for (const Relation& part : parts) {
      States next;
      for (const auto& [state, fuel] : current) part(state, fuel, next);
      current = std::move(next);
    }
    to.merge(current);
  };
}

//  Each state at the loop's head is put through Γ once, in the order of the approximants that
//  first reach it. If those states lead round in a circle, every approximant still holds ⊥.
DenotationalSets::Relation DenotationalSets::fixedPoint(const Node& loop) {
  const bool testFirst = loop.kind() == Kind::While;
  return [this, testFirst, test = loop.child(testFirst ? 0 : 1),
          body = command(loop.child(testFirst ? 1 : 0))](StateId s, Cost used, States& to) {
    const auto goesOn = [&](StateId state, Cost& cost) {
      const Integer t = value(test, state, cost);
      if (t.isNone()) return false;
      if (t.isZero() == testFirst) to.emplace(state, cost);
      return t.isZero() != testFirst;
    };
    std::vector<std::pair<StateId, Cost>> heads{{s, used}};
    std::map<StateId, std::uint32_t> places{{s, 0}};
    std::vector<Edge> edges;
    for (std::uint32_t i = 0; i < heads.size(); ++i) {
      auto [head, cost] = heads[i];
      if (testFirst && !goesOn(head, cost)) continue;
      if (cost.fuel >= budget_->fuel || budget_->overdue()) {
        outcomes_->addHalted(cost.fuel >= budget_->fuel ? Halt::Fuel : Halt::Deadline);
        continue;
      }
      States after;
      body(head, {cost.fuel + 1, cost.calls}, after);
      for (auto& next : after) {
        if (!testFirst && !goesOn(next.first, next.second)) continue;
        const auto [place, added] = places.emplace(next.first, heads.size());
        if (added) heads.emplace_back(next);
        edges.emplace_back(i, place->second);
      }
    }
    if (!findCycle(heads.size(), edges).empty()) outcomes_->addHalted(Halt::Cycle);
  };
}

void DenotationalSets::run(TermId term, const State& initial, const Budget& budget,
                           Outcomes& outcomes) {
  if (terms_.sortOf(term) != Sort::Com) return expressions_.run(term, initial, budget, outcomes);
  budget_ = &budget;
  outcomes_ = &outcomes;
  visits_ = 0;
  states_.clear();
  outcomes.clear();
  States finals;
  command(term)(states_.intern(initial), {}, finals);
  for (const auto& [state, used] : finals) {
    states_.load(state, scratch_);
    outcomes.addFinal(scratch_, Integer::none(), used.fuel, used.calls);
  }
}

}  // namespace impcheck
