// A, B: assertions   a: arithmetic expression   b: condition   c: command

#include "proof/hoare/rules.hpp"

#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

TermId butNot(Terms& terms, TermId assertion, TermId condition) {
  return terms.make(Kind::And, assertion, terms.make(Kind::Not, condition));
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
  return {{partialTriple(terms.make(Kind::And, the.A, the.b), the.c1, the.A)},
          partialTriple(the.A, loop, butNot(terms, the.A, the.b))};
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

}  // namespace

Statement partialTriple(TermId pre, TermId command, TermId post) {
  return {.form = Statement::Form::PartialTriple, .left = command, .pre = pre, .post = post};
}

std::string printImplication(const Terms& terms, const Statement& triple) {
  return print(terms, triple.pre) + "  implies  " + print(terms, triple.post);
}

std::vector<HoareRule> hoareRules() {
  return {{"skip", skipRule}, {"assignment", assignmentRule}, {"sequence", sequenceRule},
          {"if", ifRule},     {"while", whileRule},           {"consequence", consequenceRule}};
}

}  // namespace impcheck
