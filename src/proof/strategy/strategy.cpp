#include "proof/strategy/strategy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "language/terms/traversal.hpp"
#include "proof/encoding/states.hpp"
#include "proof/graphs/outcome_sets.hpp"
#include "proof/invariants/alignments.hpp"

namespace impcheck::prove {
namespace {

using Attempt = std::optional<Argument>;

// Allowances, in the solver's units. All that a claim can use adds up to less than the default
// timeout on an ordinary machine, so that the clock does not decide the verdict.
constexpr std::uint64_t small = 400'000;
constexpr std::uint64_t medium = 1'500'000;
constexpr std::uint64_t large = 4'000'000;

bool sameEdges(const Graph& a, const Graph& b) {
  return std::equal(a.edges.begin(), a.edges.end(), b.edges.begin(), b.edges.end(),
                    [](const Edge& x, const Edge& y) {
                      return x.from == y.from && x.to == y.to && x.flow.reached == y.flow.reached &&
                             x.flow.values == y.flow.values;
                    });
}

Argument argumentFrom(Findings findings, const Graph& product, std::string method,
                      const std::string& alignment) {
  Argument argument{
      {std::move(method)}, findings.certificate.conditions, std::move(findings), product};
  if (!alignment.empty()) argument.proof.steps.emplace_back("aligned", alignment);
  return argument;
}

class Strategy {
 public:
  Strategy(Encoding& encoding, const Problem& problem, Solver& solver, const Suggest& suggest)
      : encoding_(encoding),
        claim_(encoding.claim()),
        problem_(problem),
        solver_(solver),
        suggest_(suggest) {}

  Attempt run(const std::function<void()>& stalled) {
    if (!hasStep(problem_.left, Program::Kind::Loop) &&
        !hasStep(problem_.right, Program::Kind::Loop)) {
      if (mentions(Family::Alternatives) && !problem_.suspected) {
        if (Attempt found = within(large, [&] { return listRuns(); })) return found;
      }
      return within(4 * large, [&] { return unrolled(1); });
    }
    const bool law = std::ranges::any_of(
        claim_.given, [](const Metavariable& meta) { return meta.sort >= Sort::Aexp; });
    if (law) {
      if (Attempt found = within(large, [&] { return bisimulate(); })) return found;
    }
    seek(medium, [&] { prepare(!law); });
    if (Attempt found = guessAndCheck(Richness::Plain, medium, 2)) return found;
    if (Attempt found = within(small, [&] { return unrolled(12); })) return found;
    if (Attempt found = guessAndCheck(Richness::Plain, large)) return found;
    if (Attempt found = guessAndCheck(Richness::Conditional, medium, 2)) return found;
    if (Attempt found = guessAndCheck(Richness::Polynomial, 2 * large)) return found;
    if (law) return guessAndCheck(Richness::Disjunctive, large);

    stalled();
    seek(small, [&] { tryInputs(problem_, inputs_, true, suggest_); });
    seek(medium, [&] { seekByAcceleration(problem_, solver_, suggest_); });
    seek(small, [&] { seekDivergence(problem_, solver_, suggest_); });
    if (Attempt found = askSpacer(medium)) return found;
    if (Attempt found = guessAndCheck(Richness::Disjunctive, 2 * large)) return found;
    if (Attempt found = within(medium, [&] { return unrolled(200); })) return found;
    return askSpacer(large);
  }

 private:
  struct Candidate {
    std::string description;
    Graph product;
    std::optional<InvariantSearch> search;
    std::optional<Richness> tried;
  };

  bool mentions(Family family) const {
    const std::vector<TermId> sides = claim_.statement.sides();
    return std::ranges::any_of(sides,
                               [&](TermId side) { return contains(claim_.terms, side, family); });
  }

  Attempt within(std::uint64_t units, const std::function<Attempt()>& method) {
    solver_.allow(units);
    try {
      return method();
    } catch (const Intractable&) {
      return {};
    }
  }

  void seek(std::uint64_t units, const std::function<void()>& search) {
    within(units, [&] {
      search();
      return Attempt();
    });
  }

  Attempt listRuns() {
    Exprs havocs;
    const Expr broken =
        problem_.start & problem_.known & violationOverAllRuns(encoding_, problem_, havocs);
    const smt::Reply reply = solver_.check(broken, Effort::Full);
    if (reply.satisfiable()) suggest_(asChoices(encoding_, reply.model, havocs), 0);
    if (!reply.unsatisfiable()) return {};
    return Argument{{"symbolic execution"}, {{Graph::entry, broken, "no run ends wrongly"}}};
  }

  Attempt unrolled(std::size_t mostSteps) {
    const std::optional<CompleteUnrolling> done = unroll(problem_, mostSteps, solver_, suggest_);
    if (!done) return {};
    Argument argument{{done->steps == 1 ? "symbolic execution" : "unrolling"},
                      {{Graph::entry, done->conditions[1], "no run ends wrongly"}}};
    if (done->steps == 1) return argument;
    argument.proof.steps.emplace_back(
        "bound", fmt::format("no run tests a loop's condition more than {}",
                             done->steps == 2 ? "once" : fmt::format("{} times", done->steps - 1)));
    argument.conditions.push_back({Graph::entry, done->conditions[0], "no run is longer"});
    return argument;
  }

  /// Both programs perform the same actions in the same states, until neither can end any more.
  Attempt bisimulate() {
    if (claim_.statement.right == noTerm) return {};
    const Alignment actions{Alignment::Pace::LockStep,
                            {withoutDeadLocations(problem_.leftGraph(Cuts::Actions), solver_)},
                            {withoutDeadLocations(problem_.rightGraph(Cuts::Actions), solver_)}};
    InvariantSearch search(problem_, productOf(problem_, actions), {}, solver_);
    std::optional<Findings> findings = search.guessAndCheck(Richness::Plain);
    if (!findings) return {};
    return argumentFrom(std::move(*findings), search.product(), "bisimulation", "");
  }

  void prepare(bool canRun) {
    if (canRun) {
      Exprs all = expressionsOf(problem_.left);
      for (const Expr expr : expressionsOf(problem_.right)) all.push_back(expr);
      all.insert(all.end(), {problem_.start, problem_.goal});
      ExprSet symbols = symbolsOf(all);
      for (const auto& entry : problem_.copied) {
        if (symbols.erase(entry.first) > 0) symbols.insert(entry.second);
      }
      seek(small,
           [&] { inputs_ = drawStates(symbols, problem_.start, constantsOf(all), solver_); });
      seek(small, [&] { tryInputs(problem_, inputs_, false, suggest_); });
    }
    for (const Alignment& alignment : alignmentsOf(problem_, inputs_)) {
      seek(small, [&] {
        Graph product = productOf(problem_, alignment);
        if (std::ranges::none_of(candidates_, [&](const Candidate& other) {
              return sameEdges(other.product, product);
            })) {
          candidates_.push_back({alignment.description, std::move(product)});
        }
      });
    }
  }

  /// Tries a method on the first `most` alignments. None may take more than half of `units`,
  /// unless it is the only one.
  Attempt onEach(std::uint64_t units, std::size_t most, const char* method,
                 const std::function<std::optional<Findings>(Candidate&)>& search) {
    const std::uint64_t end = solver_.work() + units;
    const std::uint64_t share = candidates_.size() == 1 ? units : units / 2;
    for (std::size_t i = 0; i < std::min(most, candidates_.size()) && solver_.work() < end; ++i) {
      Candidate& candidate = candidates_[i];
      Attempt found = within(std::min(share, end - solver_.work()), [&]() -> Attempt {
        if (!candidate.search)
          candidate.search.emplace(problem_, candidate.product, inputs_, solver_);
        std::optional<Findings> findings = search(candidate);
        if (!findings) return {};
        const bool ranks = !findings->descents.empty() && problem_.goal.isTrue();
        return argumentFrom(std::move(*findings), candidate.product,
                            ranks ? "ranking functions" : method, candidate.description);
      });
      if (found) return found;
    }
    return {};
  }

  Attempt guessAndCheck(Richness richness, std::uint64_t units, std::size_t most = SIZE_MAX) {
    return onEach(units, most, "invariants", [&](Candidate& candidate) -> std::optional<Findings> {
      if (candidate.tried == richness) return {};
      std::optional<Findings> findings = candidate.search->guessAndCheck(richness);
      candidate.tried = richness;  // not if it ran out of work: a larger allowance may follow
      return findings;
    });
  }

  Attempt askSpacer(std::uint64_t units) {
    return onEach(units, SIZE_MAX, "Horn clauses",
                  [](Candidate& candidate) { return candidate.search->askSpacer(); });
  }

  Encoding& encoding_;
  const Claim& claim_;
  const Problem& problem_;
  Solver& solver_;
  const Suggest& suggest_;
  std::vector<Valuation> inputs_;
  std::deque<Candidate> candidates_;
};

}  // namespace

std::optional<Argument> argue(Encoding& encoding, const Problem& problem, Solver& solver,
                              const Suggest& suggest, const std::function<void()>& stalled) {
  return Strategy(encoding, problem, solver, suggest).run(stalled);
}

}  // namespace impcheck::prove
