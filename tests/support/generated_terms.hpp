#pragma once

#include "testing/generate/case_source.hpp"

namespace impcheck {

/// Calls `visit(terms, term, state)` on terms of one sort that may have functions.
template <class Visit>
void forEachGenerated(Sort sort, Settings settings, std::uint64_t count, Visit visit) {
  settings.with.functions = true;
  const CaseSpace space = spaceOf({{"t", sort}}, settings, 30);
  Terms terms = space.terms;
  CaseSource source(space, terms, 1);
  Case drawn;
  for (std::uint64_t index = 0; index < count; ++index) {
    if (source.draw(index, drawn)) visit(terms, drawn.bindings[0], drawn.state);
  }
}

}  // namespace impcheck
