#include "proof/strategy/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proof/encoding/states.hpp"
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
                      sendCandidate(encoding, state, iterations);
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

  void sendCandidate(Encoding& encoding, const Valuation& state, std::uint64_t iterations) {
    const std::map<Var, Var>& representatives = encoding.aliasing().representative;
    Message message{"lead", std::to_string(iterations), std::to_string(representatives.size())};
    for (const auto& [variable, representative] : representatives)
      message.insert(message.end(),
                     {std::to_string(slot(variable)), std::to_string(slot(representative))});
    appendState(message, stateOf(encoding, state));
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

CandidateCase candidateOf(const Message& message, const Settings& settings) {
  const std::size_t stateAt = 3 + 2 * std::stoul(message[2]);
  CandidateCase candidate{.state = stateFrom(std::span(message).subspan(stateAt), settings),
                          .iterations = std::stoull(message[1])};
  for (std::size_t i = 3; i < stateAt; i += 2) {
    candidate.representatives[static_cast<Var>(std::stoul(message[i]))] =
        static_cast<Var>(std::stoul(message[i + 1]));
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
    if ((tag == "lead" && listener.candidate &&
         listener.candidate(candidateOf(message, claim.settings))) ||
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

std::optional<bool> lacksOutcome(const Terms& terms, TermId command, const State& initial,
                                 const Outcome& outcome, std::span<const Var> observed,
                                 const Settings& settings, const Deadline& deadline) {
  Claim claim{.settings = settings,
              .terms = terms,
              .observe = {observed.begin(), observed.end()},
              .statement = {Statement::Form::Terminates, command}};
  // The outcome may differ from the initial state in a variable that this command does not have.
  for (std::uint32_t i = 0; observed.empty() && outcome.halt == Halt::None && i < initial.width();
       ++i)
    claim.observe.push_back(Var{i});
  const auto work = [&](const smt::Send& send) {
    Pool pool;
    Solver solver(pool);
    try {
      const AliasingCase aliasing = aliasingCasesOf(claim).at(0);
      Encoding encoding(pool, claim, aliasing);
      // What the quick methods do not prove is better left for a simpler case.
      if (argue(
              encoding, problemOfLacking(encoding, initial, outcome), solver,
              [&](const Valuation&, std::uint64_t) { send({"has"}); },
              [] { throw Intractable("it is too hard"); }))
        send({"lacks"});
    } catch (const Intractable&) {
      return;
    }
  };
  std::optional<bool> lacks;
  smt::runApart(
      work,
      [&](const Message& message) {
        lacks = message[0] == "lacks";
        return false;
      },
      [&] { return deadline.passed(); });
  return lacks;
}

}  // namespace impcheck::prove
