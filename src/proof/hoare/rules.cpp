// A, B: assertions   a: arithmetic expression   b: condition   c: command

#include "proof/hoare/rules.hpp"

#include <fmt/core.h>

#include <array>

#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assignment.hpp"
#include "proof/hoare/names_apart.hpp"

namespace impcheck {
namespace {

TermId butNot(Terms& terms, TermId assertion, TermId condition) {
  return terms.make(Kind::And, assertion, terms.make(Kind::Not, condition));
}

/// `{invariant and guard} body {invariant}`, where a `break` leads to `after`.
Judgement roundOf(Terms& terms, TermId invariant, TermId guard, TermId body, TermId after) {
  Judgement round = partialTriple(terms.make(Kind::And, invariant, guard), body, invariant);
  if (freeJumpIn(terms, body) != noTerm)
    round.abrupt = {{{Completion::Break}, after}, {{Completion::Continue}, invariant}};
  return round;
}

/// `{pre} command {post}`, with `otherwise` for each abrupt way in which the command may end.
Judgement endingAnyhow(Terms& terms, const RuleLetters& the, TermId pre, TermId command,
                       TermId post, TermId otherwise) {
  Judgement judgement = partialTriple(pre, command, post);
  for (const Way way : Flow(terms, the.settings, command).abruptWays(command))
    judgement.abrupt[way] = otherwise;
  return judgement;
}

//  ──────────── skip
//  {A} skip {A}
RuleInstance skipRule(Terms& terms, const RuleLetters& the) {
  return {{}, partialTriple(the.A, terms.skip(), the.A)};
}

//  ─────────────────────── assignment
//  {B[x ↦ a]} x := a {B}
RuleInstance assignmentRule(Terms& terms, const RuleLetters& the) {
  const TermId before = substitute(terms, the.B, the.x, the.a);
  return {{}, partialTriple(before, terms.assign(the.x, the.a), the.B)};
}

//  {A} c1 {A2}    {A2} c2 {B}
//  ────────────────────────── sequence
//  {A} c1; c2 {B}
RuleInstance sequenceRule(Terms& terms, const RuleLetters& the) {
  return {{partialTriple(the.A, the.c1, the.A2), partialTriple(the.A2, the.c2, the.B)},
          partialTriple(the.A, terms.seq(the.c1, the.c2), the.B)};
}

//  {A and b} c1 {B}    {A and not b} c2 {B}
//  ──────────────────────────────────────── if
//  {A} if b then c1 else c2 {B}
RuleInstance ifRule(Terms& terms, const RuleLetters& the) {
  return {{partialTriple(terms.make(Kind::And, the.A, the.b), the.c1, the.B),
           partialTriple(butNot(terms, the.A, the.b), the.c2, the.B)},
          partialTriple(the.A, terms.make(Kind::If, the.b, the.c1, the.c2), the.B)};
}

//  {A and b} c1 {A}
//  ─────────────────────────────── while
//  {A} while b do c1 {A and not b}
RuleInstance whileRule(Terms& terms, const RuleLetters& the) {
  const TermId loop = terms.make(Kind::While, the.b, the.c1);
  const TermId after = butNot(terms, the.A, the.b);
  return {{roundOf(terms, the.A, the.b, the.c1, after)}, partialTriple(the.A, loop, after)};
}

//  A ⇒ A2    {A2} c1 {B2}    B2 ⇒ B
//  ──────────────────────────────── consequence
//  {A} c1 {B}
RuleInstance consequenceRule(Terms& terms, const RuleLetters& the) {
  const TermId skip = terms.skip();
  return {{partialTriple(the.A, skip, the.A2), partialTriple(the.A2, the.c1, the.B2),
           partialTriple(the.B2, skip, the.B)},
          partialTriple(the.A, the.c1, the.B)};
}

//  {A and b} c1 {A}, break {B}, continue {A}    A and not b ⇒ B
//  ──────────────────────────────────────────────────────────── break
//  {A} while b do c1 {B}
RuleInstance breakRule(Terms& terms, const RuleLetters& the) {
  return {{roundOf(terms, the.A, the.b, the.c1, the.B),
           partialTriple(butNot(terms, the.A, the.b), terms.skip(), the.B)},
          partialTriple(the.A, terms.make(Kind::While, the.b, the.c1), the.B)};
}

//  {A and b} c1 {A}    {A and x < a} c2 {A}
//  ──────────────────────────────────────────────────────── do-od
//  {A} do b -> c1 [] x < a -> c2 od {A and not b and not x < a}
RuleInstance guardedDoRule(Terms& terms, const RuleLetters& the) {
  const TermId other = terms.make(Kind::Lt, terms.variable(the.x), the.a);
  const std::array arms{Node(Kind::Arm, the.b, the.c1), Node(Kind::Arm, other, the.c2)};
  const TermId after = butNot(terms, butNot(terms, the.A, the.b), other);
  return {
      {roundOf(terms, the.A, the.b, the.c1, after), roundOf(terms, the.A, other, the.c2, after)},
      partialTriple(the.A, terms.make(Kind::GuardedDo, listOf(terms, arms)), after)};
}

//  {A} c1 {B}, throw {A2}    {A2} c2 {B}
//  ───────────────────────────────────── catch
//  {A} try c1 catch c2 {B}
RuleInstance catchRule(Terms& terms, const RuleLetters& the) {
  Judgement body = endingAnyhow(terms, the, the.A, the.c1, the.B, the.A2);
  std::erase_if(body.abrupt, [](const auto& entry) { return !entry.first.isThrow(); });
  return {{body, partialTriple(the.A2, the.c2, the.B)},
          partialTriple(the.A, terms.make(Kind::Catch, the.c1, the.c2), the.B)};
}

//  {A} c1 {A2}, k {B2}    {A2} c2 {B}, k {B}    {B2} c2 {B}, k {B}
//  ─────────────────────────────────────────────────────────────── finally
//  {A} try c1 finally c2 {B}, k {B}
RuleInstance finallyRule(Terms& terms, const RuleLetters& the) {
  const TermId command = terms.make(Kind::Finally, the.c1, the.c2);
  return {{endingAnyhow(terms, the, the.A, the.c1, the.A2, the.B2),
           endingAnyhow(terms, the, the.A2, the.c2, the.B, the.B),
           endingAnyhow(terms, the, the.B2, the.c2, the.B, the.B)},
          endingAnyhow(terms, the, the.A, command, the.B, the.B)};
}

//  {A} y := a; c1[x ↦ y] {B}
//  ───────────────────────── local, where y is new
//  {A} var x := a in c1 {B}
RuleInstance localRule(Terms& terms, const RuleLetters& the) {
  const Node block(Kind::Local, the.x, the.a, the.c1);
  VarSet taken = allVariables(terms, terms.add(block));
  taken.add(freeVariables(terms, terms.make(Kind::And, the.A, the.B)));
  const Node renamed = renameBinder(terms, block, freshName(terms, terms.name(the.x), taken));
  const TermId inTurn = terms.seq(terms.assign(renamed.var(), the.a), renamed.second());
  return {{partialTriple(the.A, inTurn, the.B)}, partialTriple(the.A, terms.add(block), the.B)};
}

//  ───────────────────────────────────────────────────────── array assignment
//  {B[x[k] ↦ (if k = a1 then a2 else x[k])]} x[a1] := a2 {B}
//
// It is about the first such assignment of c1, if there is one.
RuleInstance arrayAssignmentRule(Terms& terms, const RuleLetters& the) {
  TermId store = noTerm;
  forEachNode(terms, the.c1, [&](TermId id, const Node& node) {
    if (store == noTerm && node.kind() == Kind::AssignCell) store = id;
  });
  const TermId before =
      store == noTerm ? noTerm : beforeAssignment(terms, the.settings, Node(terms[store]), the.B);
  return before == noTerm ? skipRule(terms, the)
                          : RuleInstance{{}, partialTriple(before, store, the.B)};
}

}  // namespace

std::string print(const Terms& terms, const Judgement& judgement) {
  constexpr std::array<std::string_view, 6> names{"",       "break", "continue",
                                                  "return", "throw", "halt"};
  std::string text = print(terms, static_cast<const Statement&>(judgement));
  for (const auto& [way, post] : judgement.abrupt) {
    text += fmt::format(", {}{} {{{}}}", names.at(static_cast<std::size_t>(way.completion)),
                        way.exception == unnamedException ? "" : " " + terms.name(way.exception),
                        print(terms, post));
  }
  return text;
}

Statement partialTriple(TermId pre, TermId command, TermId post) {
  return {.form = Statement::Form::PartialTriple, .left = command, .pre = pre, .post = post};
}

std::string printImplication(const Terms& terms, const Statement& triple) {
  return print(terms, triple.pre) + "  implies  " + print(terms, triple.post);
}

std::vector<HoareRule> hoareRules() {
  return {{"skip", skipRule},
          {"assignment", assignmentRule},
          {"sequence", sequenceRule},
          {"if", ifRule},
          {"while", whileRule},
          {"consequence", consequenceRule},
          {"break", breakRule, &Extensions::jumps},
          {"do-od", guardedDoRule, &Extensions::guards},
          {"catch", catchRule, &Extensions::exceptions},
          {"finally", finallyRule, &Extensions::exceptions},
          {"local", localRule, &Extensions::locals},
          {"array assignment", arrayAssignmentRule, &Extensions::arrays}};
}

}  // namespace impcheck
