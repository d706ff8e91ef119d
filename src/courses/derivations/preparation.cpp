#include "courses/derivations/preparation.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "language/lowering/scopes.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {
namespace {

bool isAccess(const Node& node) {
  return node.kind() == Kind::Cell || node.kind() == Kind::AssignCell;
}

void copyLengths(WrittenDerivation& written) {
  Terms& terms = written.terms;
  std::map<Var, std::optional<std::uint32_t>> lengths;
  forEachNode(terms, written.start.term, [&](TermId, const Node& node) {
    if (!isAccess(node)) return;
    const auto entry = lengths.emplace(node.var(), node.length()).first;
    if (entry->second != node.length()) entry->second.reset();  // the name is declared twice
  });
  std::erase_if(lengths, [](const auto& entry) { return !entry.second; });
  const auto complete = [&](WrittenConfiguration& each) {
    if (lengths.empty() || each.term == noTerm) return;
    each.term = rebuild(terms, each.term, [&](TermId id, const Node& node) {
      const auto entry =
          isAccess(node) && !node.length() ? lengths.find(node.var()) : lengths.end();
      return reuseOrAdd(terms, id, entry == lengths.end() ? node : node.withLength(*entry->second));
    });
  };
  for (WrittenStep& step : written.steps) {
    if (step.from) complete(*step.from);
    complete(step.to);
  }
}

/// Whether the derivation ends in a bare state that no run of its program ends in.
bool endsWrongly(const WrittenDerivation& written, const Budget& budget) {
  const WrittenConfiguration& end = written.steps[written.roots.back()].to;
  if (end.term != noTerm || !written.arbitraryState.empty()) return false;
  Terms terms = written.terms;
  const State blank(terms.nameCount(), written.settings);
  const VarSet free = freeVariables(terms, written.beforeRenaming);
  const State claimed = stateOf(end, blank, terms, written.settings);
  Outcomes outcomes;
  makeReference(terms, written.settings, isNondeterministic(terms, written.beforeRenaming))
      ->run(written.beforeRenaming, stateOf(written.start, blank, terms, written.settings), budget,
            outcomes);
  return outcomes.complete() && std::ranges::none_of(outcomes, [&](const Outcome& outcome) {
           return outcome.isFinal() && std::ranges::all_of(free, [&](Var variable) {
                    return outcome.state.valueOf(variable) == claimed.valueOf(variable);
                  });
         });
}

}  // namespace

void prepareTerms(WrittenDerivation& written) {
  copyLengths(written);
  const TermId renamed = withScopesApart(written.terms, written.start.term, written.settings.scope);
  if (renamed == written.start.term) return;
  written.beforeRenaming = std::exchange(written.start.term, renamed);
  if (!written.roots.empty()) written.steps[written.roots.front()].from.value().term = renamed;
}

void allowForRenaming(const WrittenDerivation& written, const Budget& budget,
                      StepsFinding& finding) {
  if (written.beforeRenaming == noTerm || finding.verdict != Verdict::Refuted) return;
  finding.rows.emplace_back("note",
                            "a name hides one that a procedure uses, so these rules start from " +
                                print(written.terms, written.start.term));
  if (finding.miss == StepsFinding::Miss::OnlyTheLabel || endsWrongly(written, budget)) return;
  finding.verdict = Verdict::Unknown;
  finding.rows.front().first = "open";
}

}  // namespace impcheck
