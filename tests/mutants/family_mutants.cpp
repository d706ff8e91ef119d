#include "mutants/family_mutants.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "support/tampering.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {
namespace {

Subject tampered(const Tampering& tampering) {
  Subject subject = Subject::builtIn();
  tamperWith(subject, Style::SmallStep, tampering);
  return subject;
}

/// Runs each node of one kind as its image.
Subject reading(Kind kind, TermId (*image)(Terms& terms, Node node)) {
  return tampered(misreading([=](Terms& terms, Node node) {
    return node.kind() == kind ? image(terms, node) : terms.add(node);
  }));
}

Subject withSettings(void (*change)(Settings& settings)) {
  Subject subject = Subject::builtIn();
  subject.makeEvaluator = [=](Style style, Terms& terms, Settings settings, bool nondeterministic) {
    if (style == Style::SmallStep) change(settings);
    return makeEvaluator(style, terms, settings, nondeterministic);
  };
  return subject;
}

TermId localOf(Terms& terms, Var name, TermId value, const std::vector<TermId>& commands) {
  return terms.add(Node(Kind::Local, name, value, sequenceOf(terms, commands)));
}

TermId restoredOnlyAtTheEnd(Terms& terms, Node local) {
  const Var saved = terms.privateName("saved");
  const TermId restore = terms.assign(local.var(), terms.variable(saved));
  return localOf(terms, saved, terms.variable(local.var()),
                 {terms.assign(local.var(), local.first()), local.second(), restore});
}

TermId initialisedInside(Terms& terms, Node local) {
  return localOf(terms, local.var(), terms.number(0),
                 {terms.assign(local.var(), local.first()), local.second()});
}

TermId assignedInTurn(Terms& terms, Node all) {
  std::vector<TermId> assignments;
  for (const Node link : Links(terms, all.first())) assignments.push_back(link.first());
  return sequenceOf(terms, assignments);
}

/// The right sides are evaluated first, but each subscript only when its turn comes.
TermId subscriptsInTurn(Terms& terms, Node all) {
  std::vector<TermId> stores;
  std::vector<std::pair<Var, TermId>> values;
  for (const Node link : Links(terms, all.first())) {
    Node store = terms[link.first()];
    const std::size_t right = arity(store.kind()) - 1;
    values.emplace_back(terms.privateName("value" + std::to_string(values.size())),
                        store.child(right));
    store.setChild(right, terms.variable(values.back().first));
    stores.push_back(terms.add(store));
  }
  for (const auto& [name, value] : values) stores = {localOf(terms, name, value, stores)};
  return stores.front();
}

TermId forAsWhile(Terms& terms, Node loop) {
  const TermId counter = terms.variable(loop.var());
  const TermId next = terms.assign(loop.var(), terms.make(Kind::Add, counter, terms.number(1)));
  const TermId test = terms.make(Kind::Le, counter, loop.second());
  return terms.seq(terms.assign(loop.var(), loop.first()),
                   terms.make(Kind::While, test, terms.seq(loop.third(), next)));
}

/// A flag says that a `break` is under way, and the end of each inner loop tests it.
TermId breakingTheOuterLoopToo(Terms& terms, Node outer) {
  const Var broken = terms.privateName("broken");
  const TermId isBroken = terms.make(Kind::Eq, terms.variable(broken), terms.number(1));
  const TermId leave = terms.make(Kind::Break);
  outer.setChild(1, rebuild(terms, outer.second(), [&](TermId, const Node& node) {
                   if (node.kind() == Kind::Break)
                     return terms.seq(terms.assign(broken, terms.number(1)), leave);
                   if (node.kind() != Kind::While) return terms.add(node);
                   return terms.seq(terms.add(node),
                                    terms.make(Kind::If, isBroken, leave, terms.skip()));
                 }));
  return localOf(terms, broken, terms.number(0), {terms.add(outer)});
}

TermId neverNegative(Terms& terms, Node havoc) {
  const TermId sign = terms.make(Kind::Ge, terms.variable(havoc.var()), terms.number(0));
  return terms.seq(terms.add(havoc), terms.make(Kind::Assume, sign));
}

TermId firstTrueGuard(Terms& terms, Node guarded) {
  std::vector<Node> arms = Links(terms, guarded.first()).all();
  TermId none = terms.truth(true);
  for (Node& arm : arms) {
    const TermId own = arm.first();
    arm.setChild(0, terms.make(Kind::And, none, own));
    none = terms.make(Kind::And, none, terms.make(Kind::Not, own));
  }
  return terms.make(guarded.kind(), listOf(terms, arms));
}

TermId loopsInOneArm(Terms& terms, Node loop) {
  std::vector<Node> arms = Links(terms, loop.first()).all();
  for (Node& arm : arms) arm.setChild(1, terms.make(Kind::While, arm.first(), arm.second()));
  return terms.make(loop.kind(), listOf(terms, arms));
}

TermId withoutSign(Terms& terms, Node access) {
  access.setChild(0, terms.make(Kind::Abs, access.first()));
  return terms.add(access);
}

TermId parameterAsGlobal(Terms& terms, Node declaration) {
  std::vector<Var> hidden;
  std::vector<TermId> commands;
  for (const Node parameter : Links(terms, declaration.first())) {
    hidden.push_back(terms.privateName("argument" + std::to_string(hidden.size())));
    commands.push_back(terms.assign(parameter.var(), terms.variable(hidden.back())));
  }
  commands.push_back(bodyOf(terms, declaration));
  Node changed = declarationOf(terms, declaration.var(), hidden, sequenceOf(terms, commands));
  changed.setChild(1, declaration.second());
  return terms.add(changed);
}

/// Gives the outcomes of a run to `change`, one by one.
void rewrite(Outcomes& outcomes, const std::function<void(Outcome&)>& change) {
  const std::vector<Outcome> all(outcomes.begin(), outcomes.end());
  outcomes.clear();
  for (const Outcome& outcome : all) change(outcomes.append() = outcome);
}

void loseOutputWhenStuck(Evaluator& sound, Terms& /*terms*/, TermId term, const State& initial,
                         const Budget& budget, Outcomes& outcomes) {
  sound.run(term, initial, budget, outcomes);
  rewrite(outcomes, [](Outcome& outcome) {
    if (outcome.ending() == Ending::Stuck) outcome.state.io().cutOutput(0);
  });
}

void readFromTheEnd(Evaluator& sound, Terms& /*terms*/, TermId term, State initial,
                    const Budget& budget, Outcomes& outcomes) {
  const auto reverseInput = [](State& state) {
    const Streams old = state.io();
    state.io() = Streams({old.unread().rbegin(), old.unread().rend()});
    for (const Streams::Item& item : old.output()) state.io().print(item);
  };
  reverseInput(initial);
  sound.run(term, initial, budget, outcomes);
  rewrite(outcomes, [&](Outcome& outcome) { reverseInput(outcome.state); });
}

}  // namespace

std::vector<FamilyMutant> familyMutants() {
  const auto with = [](const Extensions& extensions) { return Settings{.with = extensions}; };
  return {
      {"local-not-restored-after-throw", with({.locals = true, .exceptions = true}),
       reading(Kind::Local, restoredOnlyAtTheEnd), "var x := 1 in throw"},
      {"local-initialised-inside", with({.locals = true}), reading(Kind::Local, initialisedInside),
       "var x := x in y := x"},

      {"targets-assigned-in-turn", with({.sugar = true}), reading(Kind::AssignAll, assignedInTurn),
       "x, y := 1, x"},
      {"for-bound-read-once", with({.sugar = true}),
       withSettings([](Settings& settings) { settings.forOnce = true; }),
       "for x := 0 to y do y := 1"},

      {"continue-skips-increment", with({.sugar = true, .jumps = true}),
       reading(kindNamed("for"), forAsWhile), "for x := 0 to 0 do continue"},
      {"break-leaves-outer-loop", with({.jumps = true}),
       reading(Kind::While, breakingTheOuterLoopToo), "while true do while true do break"},

      {"catch-ignores-name", with({.exceptions = true}),
       reading(Kind::CatchNamed,
               [](Terms& terms, Node node) {
                 return terms.make(Kind::Catch, node.first(), node.second());
               }),
       "try throw catch E do skip"},
      {"finally-skipped-by-throw", with({.exceptions = true}),
       reading(Kind::Finally,
               [](Terms& terms, Node node) { return terms.seq(node.first(), node.second()); }),
       "try throw finally throw E"},

      {"havoc-never-negative", with({.havoc = true}), reading(Kind::Havoc, neverNegative),
       "havoc x"},
      {"assume-gets-stuck", with({.havoc = true}),
       reading(
           Kind::Assume,
           [](Terms& terms, Node node) { return terms.add(node.withKind(kindNamed("assert"))); }),
       "assume false"},

      {"first-true-guard-wins", with({.guards = true}), reading(Kind::GuardedIf, firstTrueGuard),
       "if true -> skip [] true -> x := 1 fi"},
      {"do-stays-in-one-arm", with({.guards = true}), reading(Kind::GuardedDo, loopsInOneArm),
       "do true -> skip [] true -> if false -> skip fi od"},

      {"output-lost-when-stuck", with({.io = true}), tampered(loseOutputWhenStuck),
       "print 0; read x"},
      {"input-read-from-the-end", with({.io = true}), tampered(readFromTheEnd), "read x"},

      {"store-ignores-sign", with({.arrays = true}), reading(Kind::AssignCell, withoutSign),
       "xs[-1] := 1"},
      {"subscripts-evaluated-in-turn", with({.sugar = true, .arrays = true}),
       reading(Kind::AssignAll, subscriptsInTurn), "x, xs[x] := 1, 1"},

      {"variables-scoped-dynamically", with({.procedures = true}),
       withSettings([](Settings& settings) { settings.scope = Scoping::Mixed; }),
       "proc p is x := 1 proc q(x) is call p in call q(0)"},
      {"procedures-scoped-dynamically",
       {.scope = Scoping::Mixed, .with = {.procedures = true}},
       withSettings([](Settings& settings) { settings.scope = Scoping::Dynamic; }),
       "proc p is skip proc q is call p in proc p is x := 1 in call q"},
      {"parameter-not-restored", with({.procedures = true}),
       reading(Kind::Declaration, parameterAsGlobal), "proc p(x) is skip in call p(1)"},
  };
}

}  // namespace impcheck
