// Code that can never run, names that nothing uses, and jumps that nothing takes.

#include <fmt/core.h>

#include <algorithm>

#include "courses/lint/checks.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

class IdleCode {
 public:
  IdleCode(const LintedTerm& linted, LintWarnings& warnings)
      : linted_(linted), terms_(linted.transcript.terms), warnings_(warnings) {}

  void find() {
    forEachNode(terms_, linted_.term, [&](TermId id, const Node& node) {
      const Kind kind = node.kind();
      if (kind == Kind::Seq) afterJump(node);
      if (kind == Kind::Catch || kind == Kind::CatchNamed) handler(id, node);
      if (kind == Kind::Local && !isUsed(node.var(), node.second()))
        reportUnused(id, "local", node.var());
      if (kind == Kind::Procedures) procedures(id, node);
    });
  }

 private:
  /// The reader may have made a term up, and then it has no place of its own.
  std::size_t startOf(TermId term, TermId around) const {
    const std::size_t start = linted_.transcript.placeOf(term).begin;
    return start > 0 ? start : linted_.transcript.placeOf(around).begin;
  }

  void reportUnused(TermId term, std::string_view what, Var name, TermId around = noTerm) {
    if (terms_.name(name).starts_with('_')) return;
    warnings_.push_back({startOf(term, around), "unused-name",
                         fmt::format("the {} {} is never used", what, quoted(terms_.name(name)))});
  }

  void afterJump(const Node& sequence) {
    if (linted_.exits.of(sequence.first()).normal) return;
    TermId next = sequence.second();
    while (terms_.kind(next) == Kind::Seq) next = terms_[next].first();
    if (terms_.kind(next) == Kind::Assert) return;
    const std::size_t start = linted_.transcript.placeOf(next).begin;
    if (start <= linted_.transcript.placeOf(sequence.first()).begin) return;
    warnings_.push_back(
        {start, "unreachable-code", "this never runs: the command before it always jumps away"});
  }

  void handler(TermId id, const Node& node) {
    const Exits& body = linted_.exits.of(node.first());
    const auto isCaught = [&](Var exception) { return catches(terms_, node, exception); };
    if (body.unknown || std::ranges::any_of(body.exceptions, isCaught)) return;
    const std::string what =
        node.kind() == Kind::Catch ? "anything" : quoted(terms_.name(node.var()));
    warnings_.push_back({startOf(node.second(), id), "unreachable-code",
                         fmt::format("this handler never runs: its `try` cannot throw {}", what)});
  }

  bool isUsed(Var variable, TermId scope) const {
    return freeVariables(terms_, scope).contains(variable) || contains(terms_, scope, Kind::Meta) ||
           (linted_.settings.scope != Scoping::Static && contains(terms_, scope, Kind::Invocation));
  }

  std::size_t callsOf(Var procedure, TermId term) const {
    std::size_t count = 0;
    forEachNode(terms_, term, [&](TermId, const Node& node) {
      const bool calls = node.kind() == Kind::Invocation && node.var() == procedure;
      count += calls || node.kind() == Kind::Meta ? 1 : 0;
    });
    return count;
  }

  void procedures(TermId id, const Node& node) {
    const TermId scope = linted_.settings.scope == Scoping::Dynamic ? linted_.term : id;
    for (TermId link = node.first(); terms_.kind(link) != Kind::Nil; link = terms_[link].second()) {
      const Node& declaration = terms_[link];
      const TermId body = bodyOf(terms_, declaration);
      if (callsOf(declaration.var(), scope) == callsOf(declaration.var(), body))
        reportUnused(link, "procedure", declaration.var(), id);
      for (const Node parameter : Links(terms_, declaration.first())) {
        if (!isUsed(parameter.var(), body)) reportUnused(link, "parameter", parameter.var(), id);
      }
    }
  }

  const LintedTerm& linted_;
  const Terms& terms_;
  LintWarnings& warnings_;
};

}  // namespace

void findIdleCode(const LintedTerm& linted, LintWarnings& warnings) {
  IdleCode(linted, warnings).find();
}

void findStrayJump(const LintedTerm& linted, LintWarnings& warnings) {
  const Terms& terms = linted.transcript.terms;
  const TermId jump = freeJumpIn(terms, linted.term);
  if (jump == noTerm) return;
  warnings.push_back({linted.transcript.placeOf(jump).begin, "stray-jump",
                      fmt::format("this {} is in no loop, so it ends the whole run",
                                  quoted(spellingOf(terms.kind(jump))))});
}

}  // namespace impcheck
