#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>

#include "courses/derivation_files/steps_layout.hpp"
#include "courses/derivation_files/written_state.hpp"
#include "language/reading/term_builder.hpp"
#include "language/reading/text_shape.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// The context that all sections of a text share while they are read.
struct StepsReading {
  const Source& source;
  Diagnostics& warnings;
  bool greedyBodies = false;
  /// The nodes and values so far, once names are expanded. A short text can stand for very many.
  std::size_t size = 0;
  /// The names that a `[` touches somewhere in the text.
  std::set<std::string> subscripted;
};

/// Reads terms, states and triples in which defined names may stand. A definition may use any
/// other, in any order. Everything here throws `InputError`.
class Abbreviations {
 public:
  /// A name of `local` hides one of `shared`.
  Abbreviations(StepsReading& reading, const SectionText& shared, const SectionText& local);

  /// Whether `tokens` are plainly a state: a list in brackets, or a defined one with its updates.
  bool isState(TokenSpan tokens);
  /// Whether `tokens` are a name that is not defined, perhaps with updates.
  bool isUnknownName(TokenSpan tokens) const;
  WrittenState state(TokenSpan tokens);
  /// `likely` settles whether a lone `x = 1` assigns or compares.
  TermId term(TokenSpan tokens, Terms& into, TextShape likely);
  Statement triple(TokenSpan tokens, Terms& into);

 private:
  struct Entry {
    const DefinitionText* text = nullptr;
    bool opened = false;
    std::optional<WrittenState> state;
    Terms terms;  ///< for an expression
    TermId expression = noTerm;
  };
  /// Parses terms with a builder that has a fresh arena, and returns their roots.
  using Read = std::function<std::vector<TermId>(TermBuilder& builder)>;

  Entry* resolved(const Token& name);
  void define(const std::string& name, Entry& entry);
  std::vector<TermId> expanded(TokenSpan tokens, Terms& into, const Read& read);
  void spend(std::size_t size, const Token& place) const;
  std::string nameOf(const Token& token) const;
  [[noreturn]] void fail(const Token& token, std::string message) const;

  StepsReading& reading_;
  std::map<std::string, Entry, std::less<>> entries_;
  NamedPrograms programs_;
  std::size_t depth_ = 0;
};

}  // namespace impcheck
