#include "proof/bounded/validity.hpp"

#include "proof/bounded/witnesses.hpp"
#include "proof/encoding/encoding.hpp"
#include "proof/encoding/states.hpp"
#include "proof/smt/isolation.hpp"

namespace impcheck::prove {
namespace {

constexpr std::uint64_t unitsPerQuestion = 3'000'000;

/// "valid" and a script; "invalid" and a state; or "unknown".
smt::Message answerTo(const Entailment& question, const Claim& context, Pool& pool, Solver& solver,
                      bool withScript) {
  std::vector<TermId> roots = question.hypotheses;
  roots.push_back(question.conclusion);
  const AliasingCase aliasing = aliasingOf(context.terms, roots);
  Encoding encoding(pool, context, aliasing);
  Expr broken = encoding.domain() & ~encoding.satisfied(question.conclusion);
  for (const TermId hypothesis : question.hypotheses)
    broken = broken & encoding.satisfied(hypothesis);
  solver.allow(unitsPerQuestion);
  const smt::Reply reply = smallModel(broken, solver, Effort::Full);
  if (reply.unsatisfiable()) return {"valid", withScript ? solver.script(broken) : ""};
  if (!reply.satisfiable()) return {"unknown"};
  const State state = stateOf(encoding, reply.model);
  // The model may have an array that no state has, such as one that rises for ever.
  if (broken.has(Trait::Array) && broken.has(Trait::Quantified) &&
      !solver.impossible(~substituted(broken, valuesIn(encoding, state)), Effort::Full))
    return {"unknown"};
  smt::Message message{"invalid"};
  appendState(message, state);
  return message;
}

}  // namespace

std::vector<Validity> decideEntailments(const Terms& terms,
                                        const std::vector<Entailment>& questions,
                                        const Settings& settings, const Deadline& deadline,
                                        bool withScripts) {
  const auto work = [&](const smt::Send& send) {
    const Claim context{.settings = settings, .terms = terms};
    Pool pool;
    Solver solver(pool);
    for (const Entailment& question : questions) {
      try {
        send(answerTo(question, context, pool, solver, withScripts));
      } catch (const Intractable&) {
        send({"unknown"});
      }
    }
  };
  std::vector<Validity> answers;
  const auto receive = [&](const smt::Message& message) {
    Validity& answer = answers.emplace_back();
    if (message[0] == "valid") answer = {.kind = Validity::Kind::Valid, .script = message[1]};
    if (message[0] == "invalid")
      answer = {Validity::Kind::Invalid, stateFrom(std::span(message).subspan(1), settings)};
    return answers.size() < questions.size();
  };
  if (!questions.empty()) smt::runApart(work, receive, [&] { return deadline.passed(); });
  answers.resize(questions.size());
  return answers;
}

std::optional<bool> isSatisfied(const Terms& terms, TermId assertion, const State& state,
                                const Settings& settings, const Deadline& deadline) {
  const auto work = [&](const smt::Send& send) {
    const Claim context{.settings = settings, .terms = terms};
    const AliasingCase aliasing = aliasingOf(terms, {assertion});
    Pool pool;
    Solver solver(pool);
    Encoding encoding(pool, context, aliasing);
    const Expr closed = substituted(encoding.satisfied(assertion), valuesIn(encoding, state));
    solver.allow(unitsPerQuestion);
    if (solver.impossible(closed, Effort::Full)) return send({"false"});
    if (solver.impossible(~closed, Effort::Full)) send({"true"});
  };
  std::optional<bool> answer;
  smt::runApart(
      work,
      [&](const smt::Message& message) {
        answer = message[0] == "true";
        return false;
      },
      [&] { return deadline.passed(); });
  return answer;
}

}  // namespace impcheck::prove
