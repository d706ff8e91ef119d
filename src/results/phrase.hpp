#pragma once

#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "language/printing/printer.hpp"
#include "results/outcome_view.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {

/// A term in an arena of its own, so that a result outlives the search that found it.
class Phrase {
 public:
  /// No term, as in a configuration that is a bare state.
  Phrase() = default;
  /// A copy of `term`, which may be `noTerm`.
  Phrase(const Terms& terms, TermId term);
  /// For canonical text that comes in from a stored file or another process. If it is no term,
  /// the phrase prints as that text, and `isTerm` is false.
  static Phrase read(const std::string& text);

  bool empty() const { return terms_ == nullptr; }
  bool isTerm() const { return !empty() && !isOnlyText_; }
  /// These two require `isTerm()`.
  Sort sort() const { return terms_->sortOf(term_); }
  TermId copyInto(Terms& terms) const;

  /// The canonical form; empty for no term.
  std::string text() const { return empty() ? "" : print(*terms_, term_); }
  std::vector<PrintedToken> tokens() const;

  friend bool operator==(const Phrase& a, const Phrase& b) { return a.text() == b.text(); }

 private:
  std::shared_ptr<const Terms> terms_;
  TermId term_ = noTerm;
  bool isOnlyText_ = false;
};

/// Metavariables with their terms, and variables with their numbers or arrays.
using Bindings = std::vector<std::pair<std::string, Phrase>>;
using NamedState = std::vector<std::pair<std::string, Value>>;

NamedValues textsOf(const Bindings& bindings);
NamedValues textsOf(const NamedState& state);
Items textsOf(std::span<const Integer> numbers);
inline std::string joined(const Bindings& bindings) { return joined(textsOf(bindings)); }
inline std::string joined(const NamedState& state) { return joined(textsOf(state)); }

}  // namespace impcheck
