#pragma once

#include <bitset>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "language/terms/claim.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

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
  /// The variables of states and of generated terms, simplest first.
  std::vector<Var> variables;
  /// Numbers to draw often, with their neighbours.
  std::vector<Integer> constants;
  /// The mean number of nodes in the programs of one case.
  std::size_t size = 30;
  /// Whether a state may lack variables.
  bool partialStates = false;

  bool isArgument(std::size_t binding) const { return binding + arguments >= given.size(); }
  State blankState() const;
  /// Adds variables with common names that are not taken, until there are `count`.
  void fillVariables(std::size_t count);
  /// Whether there is only one case, with no bindings and no variables.
  bool isSingleCase() const { return given.empty() && variables.empty(); }
};

/// The cases of a claim.
CaseSpace spaceOf(const Claim& claim, std::size_t size);

/// The cases of a property about these metavariables, over four variables.
CaseSpace spaceOf(const std::vector<std::pair<std::string_view, Sort>>& given,
                  const Settings& settings, std::size_t size);

/// How many arguments are tried on the two sides of a statement, if they are functions.
std::size_t argumentsToCompare(const Terms& terms, const Statement& statement);

}  // namespace impcheck
