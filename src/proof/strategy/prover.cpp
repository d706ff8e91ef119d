#include "proof/strategy/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proof/smt/isolation.hpp"
#include "proof/strategy/strategy.hpp"

namespace impcheck::prove {
namespace {

using smt::Message;

/// Works on a claim in the solver's process, and reports in messages of a tag and its fields.
class Worker {
 public:
  Worker(const Claim& claim, const Statement& written, const smt::Send& send, bool withConditions)
      : claim_(claim),
        names_(claim.terms, claim.statement, written),
        send_(send),
        withConditions_(withConditions) {}

  void run() {
    const std::vector<AliasingCase> aliasings = aliasingCasesOf(claim_);
    std::size_t proved = 0;
    std::size_t emptyTriples = 0;
    std::string method;
    for (const AliasingCase& aliasing : aliasings) {
      Encoding encoding(pool_, claim_, aliasing);
      const Expr assumed =
          encoding.domain() &
          (claim_.assume == noTerm ? pool_.truth(true) : encoding.satisfied(claim_.assume));
      if (isEmpty(assumed)) continue;
      const Problem problem = problemOf(encoding);
      std::optional<Argument> argument =
          claim_.statement.isTriple() && isEmpty(problem.start)
              ? (++emptyTriples,
                 Argument{{"symbolic execution"}, {{0, problem.start, "no run starts"}}})
              : argue(
                    encoding, problem, solver_,
                    [&](const Valuation& state, std::uint64_t iterations) {
                      sendCandidate(encoding, aliasing, state, iterations);
                    },
                    [&] { send_({"stalled"}); });
      if (!argument) return;
      // The first aliasing case is the one in which no `Var`s coincide. The others are much like
      // it.
      if (++proved == 1) {
        method = argument->proof.method;
        if (argument->findings) present(encoding, problem, names_, solver_, *argument);
      }
      sendParts(*argument, proved == 1);
    }
    if (proved == 0) return send_({"vacuous"});
    if (proved > 1) {
      send_(
          {"step", "cases",
           fmt::format("{}, by which variables coincide and what may read or write them", proved)});
    }
    send_({"proved", method, emptyTriples == proved ? "vacuously" : ""});
  }

 private:
  bool isEmpty(Expr condition) {
    constexpr std::uint64_t units = 1'000'000;
    solver_.allow(units);
    try {
      return solver_.impossible(condition, Effort::Full);
    } catch (const Intractable&) {
      return false;
    }
  }

  void sendCandidate(const Encoding& encoding, const AliasingCase& aliasing, const Valuation& state,
                     std::uint64_t iterations) {
    Message message{"lead", std::to_string(iterations)};
    const auto add = [&](Var variable, Var representative, std::string value) {
      message.insert(message.end(), {std::to_string(slot(variable)),
                                     std::to_string(slot(representative)), std::move(value)});
    };
    for (const auto& [variable, representative] : aliasing.representative) {
      const Encoding::Cell& cell = encoding.cellOf(variable);
      add(variable, representative,
          cell.set && state[cell.set].isZero() ? "" : state[cell.value].toString());
    }
    for (const auto& [name, symbol] : encoding.numerals())
      add(name, name, state[symbol].toString());
    if (sent_.insert(message).second) send_(message);
  }

  void sendParts(const Argument& argument, bool shown) {
    if (shown) {
      for (const auto& [label, text] : argument.proof.steps) send_({"step", label, text});
      for (const Proof::Loop& loop : argument.proof.loops)
        send_({"loop", std::to_string(slot(loop.loop)), loop.invariant.text()});
    }
    for (const Obligation& condition : argument.conditions) {
      if (withConditions_ && written_.insert(condition.formula).second)
        send_({"condition", condition.meaning, solver_.script(condition.formula)});
    }
  }

  const Claim& claim_;
  LoopNames names_;
  const smt::Send& send_;
  bool withConditions_;
  Pool pool_;
  Solver solver_{pool_};
  std::set<Message> sent_;
  ExprSet written_;
};

CandidateCase candidateOf(const Message& message) {
  CandidateCase candidate{.iterations = std::stoull(message[1])};
  for (std::size_t i = 2; i + 2 < message.size(); i += 3) {
    const auto variable = static_cast<Var>(std::stoul(message[i]));
    candidate.representatives[variable] = static_cast<Var>(std::stoul(message[i + 1]));
    if (const auto value = Integer::parse(message[i + 2])) candidate.values[variable] = *value;
  }
  return candidate;
}

}  // namespace

Conclusion proveClaim(const Claim& claim, const Deadline& deadline, const Listener& listener,
                      bool withConditions, const Statement* written) {
  using Kind = Conclusion::Kind;
  Conclusion conclusion;
  Proof& proof = conclusion.proof;
  const auto work = [&](const smt::Send& send) {
    try {
      Worker(claim, written != nullptr ? *written : claim.statement, send, withConditions).run();
    } catch (const Intractable&) {
      return;  // the claim stays open
    }
  };
  const auto receive = [&](const Message& message) {
    const std::string& tag = message[0];
    if (tag == "step") proof.steps.emplace_back(message[1], message[2]);
    if (tag == "condition") proof.conditions.emplace_back(message[1], message[2]);
    if (tag == "loop")
      proof.loops.push_back(
          {static_cast<TermId>(std::stoul(message[1])), Phrase::read(message[2])});
    if (tag == "vacuous") conclusion.kind = Kind::Vacuous;
    if (tag == "proved") {
      conclusion.kind = Kind::Proved;
      proof.method = message[1];
      proof.vacuous = !message[2].empty();
    }
    if ((tag == "lead" && listener.candidate && listener.candidate(candidateOf(message))) ||
        (tag == "stalled" && listener.stalled && listener.stalled())) {
      conclusion.kind = Kind::Settled;
    }
    return conclusion.kind == Kind::Open;
  };
  const smt::ChildExit childExit = smt::runApart(work, receive, [&] { return deadline.passed(); });
  if (childExit == smt::ChildExit::Overdue) conclusion.kind = Kind::Overdue;
  if (childExit == smt::ChildExit::Crashed) conclusion.kind = Kind::Crashed;
  if (conclusion.kind != Kind::Proved) proof = {};
  return conclusion;
}

}  // namespace impcheck::prove
