// D⟦c⟧: state → set of outcomes

#include "semantics/denotational/denotational_sets.hpp"

#include "language/lowering/lowering.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/cycles.hpp"

namespace impcheck {

void DenotationalSets::halt(Halt why, StateId state) {
  outcomes_->addHalted(why, {}, states_.streamsOf(state));
}

const Outcome* DenotationalSets::evaluate(TermId term, StateId state, Cost& used, States& to) {
  if (++visits_ > budget_->configurations || states_.outgrows(budget_->configurations)) {
    halt(Halt::SearchSize, state);
    return nullptr;
  }
  states_.load(state, scratch_);
  Budget left = *budget_;
  left.fuel -= used.fuel;
  left.live = nullptr;
  expressions_.run(term, scratch_, left, evaluated_);
  const Outcome& outcome = evaluated_.front();
  used = {used.fuel + outcome.calls, used.calls + outcome.calls};
  if (outcome.isFinal() && !outcome.function) return &outcome;
  if (outcome.halt == Halt::Dropped) {
    dropped_ = true;
  } else if (outcome.completion == Completion::Throw) {
    to.insert({{state, Completion::Throw}, used});
  } else {  // no condition is a function
    outcomes_->addHalted(outcome.function ? Halt::FunctionStored : outcome.halt, outcome.unset,
                         scratch_.io());
  }
  return nullptr;
}

Integer DenotationalSets::value(TermId expression, StateId state, Cost& used, States& to) {
  const Outcome* outcome = evaluate(expression, state, used, to);
  return outcome != nullptr ? outcome->value : Integer::none();
}

DenotationalSets::Relation DenotationalSets::command(TermId c) {
  const Node node = terms_[c];
  const auto ending = [](Completion completion, Var exception = unnamedException) -> Relation {
    return [=](StateId s, Cost used, States& to) { to.insert({{s, completion, exception}, used}); };
  };
  switch (node.kind().asCom()) {
    //  D⟦skip⟧s = {s}      D⟦break⟧s = {(break, s)}, and the others likewise
    case Kind::Skip: return ending(Completion::Normal);
    case Kind::Break: return ending(Completion::Break);
    case Kind::Continue: return ending(Completion::Continue);
    case Kind::Exit: return ending(Completion::Exit);
    case Kind::Throw:
    case Kind::ThrowNamed: return ending(Completion::Throw, exceptionOf(terms_, node));
    case Kind::Return:
      return [this, node](StateId s, Cost used, States& to) {
        const Integer n = value(node.first(), s, used, to);
        if (!n.isNone()) to.insert({{s, Completion::Return, unnamedException, n}, used});
      };
    //  D⟦abort⟧s = {stuck}
    case Kind::Abort: return [this](StateId s, Cost, States&) { halt(Halt::Abort, s); };
    //  D⟦c⟧s = {C⟦c⟧s} for a simple command, or {} if that drops the run
    case Kind::Assign:
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Assume:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read:
      return [this, c](StateId s, Cost used, States& to) {
        if (const Outcome* outcome = evaluate(c, s, used, to))
          to.insert({{states_.intern(outcome->state)}, used});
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
        const Integer t = value(node.first(), s, used, to);
        if (!t.isNone()) (t.isZero() ? g : f)(s, used, to);
      };
    //  D⟦c1 [] c2⟧s = D⟦c1⟧s ∪ D⟦c2⟧s
    case Kind::Choice:
      return [f = command(node.first()), g = command(node.second())](StateId s, Cost used,
                                                                     States& to) {
        f(s, used, to);
        g(s, used, to);
      };
    //  D⟦havoc x⟧s = { s[x ↦ n] : n is any number }
    case Kind::Havoc:
      return [this, x = node.var()](StateId s, Cost used, States& to) {
        if (++visits_ > budget_->configurations) return halt(Halt::SearchSize, s);
        states_.load(s, scratch_);
        if (!havoc_.replays(scratch_.io())) outcomes_->markAsSample();
        for (const State& after : havoc_.statesAfter(x, scratch_))
          to.insert({{states_.intern(after)}, used});
      };
    //  D⟦if b1 -> c1 [] … fi⟧s = ⋃ { D⟦ci⟧s : B⟦bi⟧s is true }, or {stuck} if none is
    case Kind::GuardedIf:
      return [test = guards(node.first(), false)](StateId s, Cost used, States& to) {
        for (const Relation* body : test(s, used, to)) (*body)(s, used, to);
      };
    case Kind::GuardedDo: return leastFixedPoint(guards(node.first(), true));
    case Kind::While:
    case Kind::Loop: return fixedPoint(node);
    case Kind::Local: return local(node);
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally: return handler(node);
    case Kind::Procedures: return procedures(node);
    case Kind::Call:
    case Kind::CallInto: return call(node);
    case Kind::Par: throw InputError(std::string(parNeedsSmallSteps));
    case Kind::Round:  // only steps make these
    case Kind::Frame:
    case Kind::FrameInto: break;
  }
  unexpectedKind(node.kind());
}

//  D⟦c1; c2⟧s = ⋃ { D⟦c2⟧s' : s' ∈ D⟦c1⟧s }
DenotationalSets::Relation DenotationalSets::composition(std::vector<Relation> parts) {
  return [parts = std::move(parts)](StateId s, Cost used, States& to) {
    States current{{{s}, used}};
    for (const Relation& part : parts) {
      States next;
      for (const auto& [end, cost] : current) {
        if (end.completion == Completion::Normal) part(end.state, cost, next);
        if (end.completion != Completion::Normal) next.emplace(end, cost);
      }
      current = std::move(next);
    }
    to.merge(current);
  };
}

DenotationalSets::Test DenotationalSets::guards(TermId arms, bool ofLoop) {
  std::vector<std::pair<TermId, Relation>> branches;
  for (const Node arm : Links(terms_, arms))
    branches.emplace_back(arm.first(), command(arm.second()));
  return [this, ofLoop, branches = std::move(branches)](StateId s, Cost& used, States& to) {
    std::vector<const Relation*> open;
    for (const auto& [guard, body] : branches) {
      const Integer t = value(guard, s, used, to);
      if (t.isNone()) return std::vector<const Relation*>();
      if (!t.isZero()) open.push_back(&body);
    }
    if (open.empty() && ofLoop) to.insert({{s}, used});
    if (open.empty() && !ofLoop) halt(Halt::NoGuard, s);
    return open;
  };
}

DenotationalSets::Relation DenotationalSets::fixedPoint(const Node& loop) {
  Relation body = command(loop.second());
  if (loop.kind() == Kind::Loop) {
    body = [first = std::move(body), step = command(loop.third())](StateId s, Cost used,
                                                                   States& to) {
      States after;
      first(s, used, after);
      for (const auto& [end, cost] : after) {
        if (goesOn(end.completion)) step(end.state, cost, to);
        if (!goesOn(end.completion)) to.emplace(end, cost);
      }
    };
  }
  return leastFixedPoint(
      [this, guard = loop.first(), body = std::move(body)](StateId s, Cost& used, States& to) {
        const Integer t = value(guard, s, used, to);
        if (t.isZero()) to.insert({{s}, used});
        return t.isZero() || t.isNone() ? std::vector<const Relation*>() : std::vector{&body};
      });
}

//  Each state at the loop's head is put through Γ once, in the order of the approximants that
//  first reach it. If those states lead round in a circle, every approximant still holds ⊥.
DenotationalSets::Relation DenotationalSets::leastFixedPoint(Test test) {
  return [this, test = std::move(test)](StateId s, Cost used, States& to) {
    std::vector<std::pair<StateId, Cost>> heads{{s, used}};
    std::map<StateId, std::uint32_t> places{{s, 0}};
    std::vector<Edge> edges;
    for (std::uint32_t i = 0; i < heads.size(); ++i) {
      auto [head, cost] = heads[i];
      const std::vector<const Relation*> bodies = test(head, cost, to);
      if (bodies.empty()) continue;
      if (cost.fuel >= budget_->fuel || budget_->overdue()) {
        halt(cost.fuel >= budget_->fuel ? Halt::Fuel : Halt::Deadline, head);
        continue;
      }
      States after;
      for (const Relation* body : bodies) (*body)(head, {cost.fuel + 1, cost.calls}, after);
      for (const auto& [end, spent] : after) {
        if (!goesOn(end.completion)) {
          to.emplace(end.completion == Completion::Break ? End{end.state} : end, spent);
          continue;
        }
        const auto [place, added] = places.emplace(end.state, heads.size());
        if (added) heads.emplace_back(end.state, spent);
        edges.emplace_back(i, place->second);
      }
    }
    if (findCycle(heads.size(), edges).empty()) return;
    for (const std::uint32_t place : verticesOnCycles(heads.size(), edges))
      halt(Halt::Cycle, heads[place].first);
  };
}

void DenotationalSets::run(TermId term, const State& initial, const Budget& budget,
                           Outcomes& outcomes) {
  if (terms_.sortOf(term) != Sort::Com) return expressions_.run(term, initial, budget, outcomes);
  budget_ = &budget;
  outcomes_ = &outcomes;
  visits_ = pendingCalls_ = 0;
  dropped_ = false;
  states_.clear();
  declarations_.clear();
  bodies_.clear();
  outcomes.clear();
  if (contains(terms_, term, Kind::Havoc)) havoc_ = {terms_, term, initial, settings_, budget};
  const Lowered lowered(terms_, term, settings_, settings_.scope);
  const Integer blank = State::blank(settings_);
  scratch_ = initial;
  if (contains(terms_, lowered.term(), Family::Local))
    scratch_.resize(std::max(initial.width(), terms_.nameCount()), blank);
  States ends;
  command(lowered.term())(states_.intern(scratch_), {}, ends);
  for (const auto& [end, used] : ends) {
    const bool exits = end.completion == Completion::Exit;
    if (exits && ends.contains({end.state})) continue;
    states_.load(end.state, scratch_);
    scratch_.resize(initial.width(), blank);
    outcomes.append() = {.completion = exits ? Completion::Normal : end.completion,
                         .state = scratch_,
                         .iterations = used.fuel,
                         .calls = used.calls,
                         .exception = end.exception};
  }
  if (dropped_) outcomes.addHalted(Halt::Dropped);
}

}  // namespace impcheck
