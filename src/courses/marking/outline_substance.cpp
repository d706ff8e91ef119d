#include "courses/marking/outline_substance.hpp"

#include <set>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/weakest_precondition.hpp"

namespace impcheck {
namespace {

/// The assertions that stand where a command starts, and where it ends.
struct Fringe {
  std::vector<TermId> atStart;
  std::vector<TermId> atEnd;
  /// Whether any annotation stands elsewhere.
  bool hasMore = false;

  void add(const Terms& terms, TermId command, bool starts, bool ends) {
    const Node node = terms[command];
    if (node.kind() == Kind::Assert && (starts || ends)) {
      (starts ? atStart : atEnd).push_back(node.first());
    } else if (isAnnotation(node.kind())) {
      hasMore = true;
    } else if (node.kind() == Kind::Seq) {
      const std::vector<TermId> parts = commandsOf(terms, command);
      std::size_t last = parts.size() - 1;
      while (last > 0 && terms.kind(parts[last]) == Kind::Assert) --last;
      for (std::size_t i = 0; i < parts.size(); ++i) {
        add(terms, parts[i], starts, ends && i >= last);
        starts = starts && terms.kind(parts[i]) == Kind::Assert;
      }
    } else if (terms.sortOf(command) == Sort::Com || terms.sortOf(command) == Sort::Part) {
      // A branch ends where its conditional does, and starts there too, but for the guard.
      const bool branches = node.kind() == Kind::If || node.kind() == Kind::Choice;
      for (std::size_t i = 0; i < arity(node.kind()); ++i)
        add(terms, node.child(i), starts && branches, ends && branches);
    }
  }
};

/// A text that assertions share if they differ only in the order of conjuncts and of the sides of
/// comparisons, and in `true`.
std::set<std::string> gistOf(Terms& terms, TermId assertion) {
  std::set<std::string> gist;
  for (const TermId conjunct : conjunctsOf(terms, assertion)) {
    const Node node = terms[conjunct];
    std::string text = print(terms, conjunct);
    if (isComparison(node.kind())) {
      const Kind turned = mirrored(node.kind());
      text = std::min(text, print(terms, terms.make(turned, node.second(), node.first())));
    }
    if (node.kind() != Kind::True) gist.insert(text);
  }
  return gist;
}

}  // namespace

std::optional<Mark> markIfOnlyRepeats(Claim outline, Examiner& examiner) {
  Terms& terms = outline.terms;
  const Statement triple = outline.statement;
  Fringe fringe;
  fringe.add(terms, triple.annotated, true, true);
  if (fringe.hasMore) return {};

  const auto weakest = isLoopFree(terms, triple.left)
                           ? weakestPrecondition(terms, outline.settings, triple.left, triple.post,
                                                 correctnessOf(triple))
                           : std::nullopt;
  const auto implies = [&](TermId premise, TermId conclusion) {
    outline.statement = {Statement::Form::PartialTriple, terms.skip(), noTerm, premise, conclusion};
    return examiner.settle(outline).verdict != Verdict::Refuted;
  };
  bool rephrased = false;
  for (const bool atStart : {true, false}) {
    const TermId given = atStart ? triple.pre : triple.post;
    for (const TermId own : atStart ? fringe.atStart : fringe.atEnd) {
      if (gistOf(terms, own) == gistOf(terms, given)) continue;
      // What the rule for assignment gives is a step, even if it means what the precondition does.
      if (atStart && weakest && gistOf(terms, own) == gistOf(terms, *weakest)) return {};
      if (!implies(own, given) || !implies(given, own)) return {};
      rephrased = true;
    }
  }
  if (!rephrased) return Mark{Standing::Wrong, "its assertions only repeat those of the triple"};
  return Mark{Standing::Review, "its assertions only say in other words what the triple says"};
}

}  // namespace impcheck
