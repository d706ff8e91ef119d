// D⟦c⟧: state → set of outcomes

#include "semantics/denotational/denotational_sets.hpp"

#include "language/lowering/lowering.hpp"
#include "language/messages/diagnostic.hpp"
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
  switch (node.kind().asCom()) {
    //  D⟦skip⟧s = {s}
    case Kind::Skip:
      return [](StateId s, Cost used, States& to) { to.insert({{s, Completion::Normal}, used}); };
    case Kind::Break:
      return [](StateId s, Cost used, States& to) { to.insert({{s, Completion::Break}, used}); };
    //  D⟦abort⟧s = {stuck}
    case Kind::Abort: return [this](StateId, Cost, States&) { outcomes_->addHalted(Halt::Abort); };
    //  D⟦x := a⟧s = {s[x ↦ A⟦a⟧s]}
    case Kind::Assign:
      return [this, node](StateId s, Cost used, States& to) {
        const Integer n = value(node.first(), s, used);
        if (n.isNone()) return;
        scratch_[node.var()] = n;
        to.insert({{states_.intern(scratch_), Completion::Normal}, used});
      };
    case Kind::Seq: {
      std::vector<Relation> parts;
      for (const TermId part : commandsOf(terms_, c)) parts.push_back(command(part));
      return composition(std::move(parts));
    }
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
    case Kind::Loop: return fixedPoint(node);
    case Kind::Par: throw InputError(std::string(parNeedsSmallSteps));
  }
  unexpectedKind(node.kind());
}

//  D⟦c1; c2⟧s = ⋃ { D⟦c2⟧s' : s' ∈ D⟦c1⟧s }
DenotationalSets::Relation DenotationalSets::composition(std::vector<Relation> parts) {
  return [parts = std::move(parts)](StateId s, Cost used, States& to) {
    States current{{{s, Completion::Normal}, used}};
    for (const Relation& part : parts) {
      States next;
      for (const auto& [end, cost] : current) {
        if (end.second == Completion::Normal) part(end.first, cost, next);
        if (end.second != Completion::Normal) next.emplace(end, cost);
      }
      current = std::move(next);
    }
    to.merge(current);
  };
}

//  Each state at the loop's head is put through Γ once, in the order of the approximants that
//  first reach it. If those states lead round in a circle, every approximant still holds ⊥.
DenotationalSets::Relation DenotationalSets::fixedPoint(const Node& loop) {
  Relation body = command(loop.second());
  if (loop.kind() == Kind::Loop) body = composition({body, command(loop.third())});
  return [this, test = loop.first(), body](StateId s, Cost used, States& to) {
    std::vector<std::pair<StateId, Cost>> heads{{s, used}};
    std::map<StateId, std::uint32_t> places{{s, 0}};
    std::vector<Edge> edges;
    for (std::uint32_t i = 0; i < heads.size(); ++i) {
      auto [head, cost] = heads[i];
      const Integer t = value(test, head, cost);
      if (t.isZero()) to.insert({{head, Completion::Normal}, cost});
      if (t.isZero() || t.isNone()) continue;
      if (cost.fuel >= budget_->fuel || budget_->overdue()) {
        outcomes_->addHalted(cost.fuel >= budget_->fuel ? Halt::Fuel : Halt::Deadline);
        continue;
      }
      States after;
      body(head, {cost.fuel + 1, cost.calls}, after);
      for (const auto& [end, spent] : after) {
        const auto [state, completion] = end;
        if (completion != Completion::Normal) {
          to.insert(
              {{state, completion == Completion::Break ? Completion::Normal : completion}, spent});
          continue;
        }
        const auto [place, added] = places.emplace(state, heads.size());
        if (added) heads.emplace_back(state, spent);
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
  const Lowered lowered(terms_, term);
  command(lowered.term())(states_.intern(initial), {}, finals);
  for (const auto& [end, used] : finals) {
    states_.load(end.first, scratch_);
    outcomes.append() = {
        .completion = end.second, .state = scratch_, .iterations = used.fuel, .calls = used.calls};
  }
}

}  // namespace impcheck
