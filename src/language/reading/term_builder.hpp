#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "language/reading/transcript.hpp"
#include "language/terms/settings.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/term.hpp"
#include "language/tokens/habits.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {

using Names = std::set<std::string, std::less<>>;
/// The variables that a program is given at its start, with their values.
using Inputs = std::map<std::string, Integer>;

/// A command that a claim file has given a name, with its annotations.
struct NamedProgram {
  Terms terms;
  TermId command = noTerm;  ///< `noTerm` if its definition has an error, or is being read
  bool hasError = false;
};
using NamedPrograms = std::map<std::string, NamedProgram, std::less<>>;

/// Ends the reading of text that uses a program whose own error has been reported.
class UsesBrokenProgram : public std::exception {};

/// The error for a name that stands where only a term of the sort `wanted` can. In a claim, that
/// may make the name a metavariable.
class MisplacedName : public InputError {
 public:
  MisplacedName(Diagnostic diagnostic, std::string spelling, Sort sort)
      : InputError(std::move(diagnostic)), name(std::move(spelling)), wanted(sort) {}

  std::string name;
  Sort wanted;
};

/// What names mean, and how bodies are read, in the text being parsed.
struct ParseContext {
  std::vector<Metavariable> given;
  const NamedPrograms* programs = nullptr;
  /// The names of all the file's programs, also of those that are defined further down.
  const Names* programNames = nullptr;
  /// Whether an undeclared name may turn out to be a metavariable.
  bool infers = false;
  /// Whether the text is a program on its own. In a claim, any variable may be an input, and a
  /// block around the whole would hide what it declares.
  bool standsAlone = false;
  Inputs inputs;
  /// A few spellings stand for different terms under different settings.
  Settings settings;
  /// Whether the program is about to be run, and whether it is given an input for that.
  bool isRun = false;
  bool hasInput = false;
  /// Whether the text will stand inside another. It may then call procedures that it does not
  /// declare, and its `return` stays one.
  bool isPart = false;
  /// The undeclared names of a claim that have turned out to be no metavariables.
  Names numbers;
  /// If this is set, the locals that the reader invents are added to it.
  std::set<Var>* invented = nullptr;
  /// If this is set, it counts the nodes that named programs have expanded to in the whole file.
  std::size_t* copiedNodes = nullptr;
  /// Whether `while b do c1; c2` has both commands in its body.
  bool greedyBodies = false;
  /// Whether the file assigns with `:=` somewhere, so that `x = 1 === y = 1` surely compares.
  bool equalsCompares = false;
  /// If this is set, terms are kept as they were written, and their places are noted in it.
  Transcript* transcript = nullptr;
};

/// What a procedure's header says beyond the term that it is read as.
struct Heading {
  const Token* name = nullptr;
  /// For each parameter as it was written: whether it passes a result back.
  std::vector<bool> isResult;
  /// The locals that carry the results to the caller. There are none if `return` does that.
  std::vector<Var> carriers;
  /// Whether it was declared with an `in`.
  bool isCanonical = false;
};

/// What the expression and command parsers share: it resolves names, and makes nodes while
/// keeping terms within `limits`.
class TermBuilder {
 public:
  TermBuilder(TokenReader& reader, Terms& terms, const ParseContext& context)
      : reader_(reader), terms_(terms), context_(context) {}

  TokenReader& reader() const { return reader_; }
  Terms& terms() const { return terms_; }
  const ParseContext& context() const { return context_; }

  /// Adds `node`, or fails at `place` if its term is too tall or too large.
  TermId add(const Node& node, const Token& place);
  /// As `add`, for a node that nobody wrote, and that so has no place in a transcript.
  TermId invent(const Node& node, const Token& near);
  /// `old` if it holds `node`, and otherwise a new node in its place.
  TermId replace(TermId old, const Node& node);
  /// Gives `term` the place that `old` has in a transcript.
  void copyPlace(TermId old, TermId term) const;
  /// Where errors about `term` belong.
  const Token& tokenOf(TermId term) const;

  /// The value of a variable that is declared without one: 0, or an array of zeros.
  TermId blank();
  bool isBlank(TermId term) const { return blanks_.contains(term); }
  /// A variable like `tmp1` that the source does not have. Each stem and index give their own.
  Var inventVariable(const std::string& stem, std::size_t index);
  /// The headings of the procedures that were read, by their lists of parameters.
  std::map<TermId, Heading>& headings() { return headings_; }

  /// For a transcript: `term` reaches from `first` to `last`, and has the other fields of `place`.
  void notePlace(TermId term, const Token& first, const Token& last, Place place = {}) const;
  /// For a transcript: the tokens from `first` to the one taken last were read as `passage`.
  void notePassage(const Token& first, Passage passage) const;
  const Habits& habits() const;

  /// The sort of the metavariable that `token` names, if it names one.
  std::optional<Sort> metaSort(const Token& token) const;
  /// Requires a name for which `metaSort` has an answer other than `Var`.
  TermId metavariable(const Token& token);
  /// The variable that `token` names. Fails if it is a metavariable of another sort.
  Var variable(const Token& token);
  /// Throws a `MisplacedName` if `term` is a name, perhaps with substitutions, and otherwise a
  /// plain `InputError`.
  [[noreturn]] void refuseSort(TermId term, Sort wanted, Diagnostic error) const;
  /// Throws a `MisplacedName` for the name that `token` is.
  [[noreturn]] void refuseName(const Token& token, Sort wanted, std::string message) const;

  /// Fails at `place`, where the array `name` stands for a number.
  [[noreturn]] void refuseArray(Var name, const Token& place) const;

  bool namesProgram(const Token& token) const;
  /// A copy of the program that `token` names.
  TermId program(const Token& token);

  /// Fails at `place` if `depth` levels are all that may be.
  void checkNesting(std::size_t depth, const Token& place) const;

  /// Counts one level of nesting while it lives, and fails past the limit.
  class Nesting {
   public:
    explicit Nesting(TermBuilder& builder) : Nesting(builder, builder.reader_.peek()) {}
    Nesting(TermBuilder& builder, const Token& place);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --builder_.nesting_; }

   private:
    TermBuilder& builder_;
  };

 private:
  struct Extent {
    std::size_t height = 1;
    std::size_t nodes = 1;
    const Token* token = nullptr;
  };
  std::optional<std::size_t> metaIndex(const Token& token) const;
  void checkExtent(const Token& place);

  TokenReader& reader_;
  Terms& terms_;
  const ParseContext& context_;
  std::vector<Extent> extents_;
  std::map<std::string, TermId> copies_;
  std::set<TermId> blanks_;
  std::map<TermId, Heading> headings_;
  std::map<std::string, std::vector<Var>> invented_;  ///< by their stems
  std::optional<Names> numbered_;                     ///< the source's names that end in a digit
  std::size_t nesting_ = 0;
  mutable std::optional<Habits> habits_;  ///< worked out when first needed
};

}  // namespace impcheck
