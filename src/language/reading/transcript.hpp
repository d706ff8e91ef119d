#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "language/printing/claim_printer.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Where a term was written, in bytes. Of an expression only `begin` is known: its operator.
struct Place {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t middle =
      0;  ///< the `else`, `catch`, `in`, `until`, `[]` or `par`; `end` if there is none
  std::uint32_t indent = 0;  ///< that of the line on which it begins
  bool closed = false;       ///< whether it ends with a bracket or a word such as `od`
  bool declared = false;     ///< whether it is the assignment that `int x` stands for
  /// Whether it is a local that a block around the whole program declares.
  bool inOuterBlock = false;
};

/// A stretch of text that was read as one term or one statement.
struct Passage {
  std::size_t begin = 0;
  std::size_t end = 0;
  TermId term = noTerm;
  std::optional<Statement> statement;
  std::size_t relation = 0;  ///< where the statement's `===` or `[=` is
};

/// A program file, or one item of a claim file, as it was written: annotations are kept,
/// substitutions are not carried out, and a named program is a `Meta` node with its name.
struct Transcript {
  std::size_t begin = 0;
  std::size_t end = 0;
  Terms terms;
  std::vector<Place> places;
  /// In the order of the text.
  std::vector<Passage> passages;
  Settings settings;
  bool hasMetavariables = false;

  Place placeOf(TermId term) const {
    return slot(term) < places.size() ? places[slot(term)] : Place();
  }
  /// The canonical form of a passage, on one line.
  std::string textOf(const Passage& passage) const {
    return passage.statement ? print(terms, *passage.statement) : print(terms, passage.term);
  }
};

}  // namespace impcheck
