#include "check/programs/reading_notes.hpp"

#include <fmt/format.h>

#include "base/unicode.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// Whether `term` has a metavariable that stands for terms of this sort.
bool hasMetavariable(const Terms& terms, TermId term, Sort sort) {
  bool found = false;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    found = found || (node.kind() == Kind::Meta && node.metaSort() == sort);
  });
  return found;
}

bool boundMayChange(const Terms& terms, const Node& loop, const VarSet& writtenByCalls) {
  const TermId bound = loop.second();
  const TermId body = loop.third();
  if (hasMetavariable(terms, bound, Sort::Aexp)) return true;
  const VarSet read = freeVariables(terms, bound);
  return read.contains(loop.var()) || read.intersects(modifiedVariables(terms, body)) ||
         (!read.empty() && hasMetavariable(terms, body, Sort::Com)) ||
         (read.intersects(writtenByCalls) && contains(terms, body, Kind::Invocation));
}

}  // namespace

std::string noteOnForBounds(const Terms& terms, TermId term, const Settings& settings) {
  constexpr std::size_t longestBound = 40;
  if (settings.forIsGiven || settings.forOnce || !terms.mayNeedLowering()) return "";
  VarSet writtenByCalls;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Procedures) writtenByCalls.add(modifiedVariables(terms, node.first()));
  });
  std::string note;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    if (!note.empty() || constructOf(node.kind()).onceUnder == nullptr ||
        !boundMayChange(terms, node, writtenByCalls))
      return;
    note = fmt::format(
        "the bound {} of a `for` may change, and is read before each round; `--for once` or `set "
        "for once` reads it once, and `each` keeps this reading",
        quoted(shortened(print(terms, node.second()), longestBound)));
  });
  return note;
}

std::string noteOnFreeJump(const Terms& terms, TermId term) {
  const TermId jump = freeJumpIn(terms, term);
  if (jump == noTerm) return "";
  return quoted(print(terms, jump)) + " is in no loop, so a run that reaches it ends as `raised`";
}

}  // namespace impcheck
