#pragma once

#include <bitset>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "language/terms/claim.hpp"
#include "semantics/runtime/state.hpp"
#include "testing/space/well_formed.hpp"

namespace impcheck {

/// The construct whose row has this name. A derived form has no other.
Kind kindNamed(std::string_view name);
/// Whether one of the words from `locals` to `procedures` adds the construct.
bool isWider(Kind kind);
/// The same extensions without any of those words.
inline Extensions withoutWider(const Extensions& with) {
  return {with.division, with.choice, with.par, with.functions};
}
inline bool hasWider(const Extensions& with) { return with != withoutWider(with); }

/// A set of constructs: those that generated and shrunk terms may have.
class Constructs {
 public:
  Constructs() = default;
  Constructs(std::initializer_list<Kind> kinds) {
    for (const Kind kind : kinds) add(kind);
  }
  /// The core language and the given extensions.
  static Constructs of(const Extensions& extensions);

  bool has(Kind kind) const { return codes_[kind.code]; }
  /// Whether a term may have such a node: one of these constructs, or a link of one of their lists.
  bool allows(Kind kind) const { return has(kind) || sortOf(kind) == Sort::Part; }
  void add(Kind kind) { codes_[kind.code] = true; }
  void remove(Kind kind) { codes_[kind.code] = false; }
  /// In the order of the signature.
  std::vector<Kind> members() const;
  /// Those from `first` to `last` in one of the groups of `Kind`, wherever other rows stand.
  std::vector<Kind> between(Kind first, Kind last) const;

 private:
  std::bitset<256> codes_;
};

/// One test: a term for each metavariable, and an initial state.
struct Case {
  std::vector<TermId> bindings;
  State state;
};

/// All the cases of a claim or property. Each thread works on its own copy of `terms`.
struct CaseSpace {
  Terms terms;
  Settings settings;
  Constructs constructs;
  std::vector<Metavariable> given;
  /// How many entries at the end of `given` are not metavariables, but arguments to which both
  /// sides are applied when they are functions.
  std::size_t arguments = 0;
  std::vector<SideCondition> where;
  /// What initial states must satisfy: the `assume` of a claim, and the precondition of a triple.
  TermId assume = noTerm;
  /// What may leave each metavariable of `given`; the default for those beyond its end.
  std::vector<Surroundings> surroundings;
  /// The number variables of states and of generated terms, simplest first.
  std::vector<Var> variables;
  /// The arrays of states, and those of them that generated terms may use.
  std::vector<Var> arrays;
  std::vector<Var> arraysOfTerms;
  /// The labels of generated terms.
  std::vector<Var> exceptions;
  std::vector<Var> procedures;
  /// Numbers to draw often, with their neighbours.
  std::vector<Integer> constants;
  /// The mean number of nodes in the programs of one case.
  std::size_t size = 30;
  /// Whether a state may lack variables.
  bool partialStates = false;
  /// Whether a state has input, and further values for `havoc`.
  bool hasInput = false;
  bool hasChoices = false;

  bool isArgument(std::size_t binding) const { return binding + arguments >= given.size(); }
  Surroundings surroundingsOf(std::size_t binding) const {
    return binding < surroundings.size() ? surroundings[binding] : Surroundings();
  }
  /// Whether the bindings, which are in `arena`, are well formed where they stand and meet `where`.
  bool admits(Terms& arena, std::span<const TermId> bindings) const;
  /// The number variables, and then the arrays.
  std::vector<Var> stateVariables() const;
  /// Whether a state is more than a number for each variable.
  bool hasWiderStates() const { return !arrays.empty() || hasInput || hasChoices; }
  State blankState() const;
  /// Adds variables with common names that are not taken, until there are `count`.
  void fillVariables(std::size_t count);
  /// Whether there is only one case, with no bindings and nothing in its state.
  bool isSingleCase() const { return given.empty() && variables.empty() && !hasWiderStates(); }
};

/// The cases of a claim.
CaseSpace spaceOf(const Claim& claim, std::size_t size);

/// The cases of a property about these metavariables, over four variables.
CaseSpace spaceOf(const std::vector<std::pair<std::string_view, Sort>>& given,
                  const Settings& settings, std::size_t size);

/// How many arguments are tried on the two sides of a statement, if they are functions.
std::size_t argumentsToCompare(const Terms& terms, const Statement& statement);

}  // namespace impcheck
