#include "check/programs/run_program.hpp"

#include <algorithm>

#include "check/programs/program_run.hpp"
#include "explain/listings.hpp"
#include "explain/reductions.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/terms/traversal.hpp"
#include "platform/threads.hpp"

namespace impcheck {
namespace {

Style styleOf(const RunRequest& request, bool nondeterministic) {
  if (request.style) return *request.style;
  if (request.show == Show::Approximants) return Style::Denotational;
  const bool steps = request.show == Show::Steps || request.show == Show::Graph;
  if (steps || nondeterministic) return Style::SmallStep;
  // Closures are built once, which makes this the fastest of the three on a long run.
  const bool plain =
      request.show == Show::Nothing && !hasFunctionForms(request.terms, request.term);
  return plain ? Style::Denotational : Style::BigStep;
}

void refuseImpossible(const RunRequest& request, Style style) {
  if (request.normalOrder) {
    if (request.terms.sortOf(request.term) != Sort::Aexp) {
      throw InputError("--normal-order reduces a number or a function, not a command or condition");
    }
    if (request.style || request.show == Show::Tree || request.show == Show::Approximants) {
      throw InputError(
          "--normal-order is a sequence of steps, so it has no --semantics, tree or "
          "approximants");
    }
  }
  if (request.show == Show::Approximants && contains(request.terms, request.term, Kind::Choice)) {
    throw InputError("approximants are shown only for programs without `[]`");
  }
  if (!contains(request.terms, request.term, Kind::Par)) {
    if (request.show != Show::Approximants || !isNondeterministic(request.terms, request.term))
      return;
    throw InputError(
        "approximants are shown only for programs without `havoc` and guarded commands");
  }
  if (style != Style::SmallStep || request.show == Show::Tree ||
      request.show == Show::Approximants) {
    throw InputError(std::string(parNeedsSmallSteps) + "; use --semantics small");
  }
  if (request.fine) {
    throw InputError("--fine does not go with `par`, whose assignments and tests are atomic");
  }
}

}  // namespace

Budget budgetOfRun(std::uint64_t fuel, const Deadline& deadline) {
  return {.fuel = fuel,
          .numberBits = 1 << 20,
          .configurations = 2'500'000,
          .deadline = &deadline,
          .items = 1'000'000,
          .cells = 10'000'000,
          .pendingCalls = 1'000'000,
          .stackBytes = deepStackBytes / 2,
          .replaysChoices = true};
}

State initialStateOf(const RunRequest& request) {
  State initial(request.terms.nameCount(), request.settings);
  for (const auto& [variable, value] : request.state) initial.valueOf(variable) = value;
  initial.io() = Streams(request.input, request.choices);
  return initial;
}

void sortWorstFirst(std::vector<OutcomeView>& outcomes) {
  const auto rank = [](const OutcomeView& view) {
    constexpr std::array<std::string_view, 4> worst{"stuck", "diverges", "raised", "out-of-fuel"};
    return std::find(worst.begin(), worst.end(), view.outcome) - worst.begin();
  };
  std::stable_sort(outcomes.begin(), outcomes.end(),
                   [&](const OutcomeView& a, const OutcomeView& b) { return rank(a) < rank(b); });
}

RunReport runProgram(RunRequest request) {
  Terms& terms = request.terms;
  const bool nondeterministic = isNondeterministic(terms, request.term);
  const Style style = styleOf(request, nondeterministic);
  refuseImpossible(request, style);

  State initial = initialStateOf(request);
  std::vector<Var> given;
  for (const auto& entry : request.state) given.push_back(entry.first);
  VarSet shown(std::move(given));
  shown.add(freeVariables(terms, request.term));
  const OutcomeFormatter formatter(terms, request.settings, shown);
  const Deadline deadline(std::nullopt, request.interrupt);
  const Budget budget = budgetOfRun(request.fuel, deadline);

  ShownRun run{terms,   formatter, request.term,
               initial, budget,    request.fine ? Grain::Operator : Grain::Statement};
  RunReport report;
  const bool showsAllOrders = request.show == Show::Graph &&
                              terms.sortOf(request.term) == Sort::Aexp &&
                              (request.normalOrder || hasFunctionForms(terms, request.term));
  if (showsAllOrders) listAllOrders(run, report);
  if (request.normalOrder) {
    reduceInNormalOrder(run, request.show == Show::Steps, report);
    return report;
  }

  ProgramRun evaluated(request, style, initial, budget);
  evaluated.addTo(report, formatter);
  sortWorstFirst(report.outcomes);
  const bool ends = evaluated.hasFiniteListing();
  if (request.show == Show::Steps) listSteps(run, ends, report);
  if (request.show == Show::Tree) listTrees(run, report);
  if (request.show == Show::Graph && !showsAllOrders) listGraph(run, report);
  if (request.show == Show::Approximants) {
    if (!ends) run.budget.fuel = std::min<std::uint64_t>(run.budget.fuel, 1000);
    listApproximants(run, report);
  }
  return report;
}

}  // namespace impcheck
