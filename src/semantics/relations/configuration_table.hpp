#pragma once

#include "semantics/runtime/node_table.hpp"
#include "semantics/runtime/operators.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

constexpr StateId noState{UINT32_MAX};

/// `<term, state>`; or a bare state, with `noTerm`; or a bare term, with `noState`.
struct Configuration {
  TermId term = noTerm;
  StateId state = noState;

  friend bool operator==(const Configuration&, const Configuration&) = default;
};

/// The terms and states of one search, each kept once, so that equal ones have equal ids.
/// Numbers and truth values are kept as terms.
class ConfigurationTable {
 public:
  ConfigurationTable(Terms& terms, const Settings& settings)
      : terms_(terms), operators_(settings) {}

  /// Clears the table, and interns a term of the arena and a state.
  Configuration start(TermId term, const State& state);

  Terms& terms() const { return terms_; }
  /// The canonical id of a term of the arena.
  TermId intern(TermId term);
  /// Requires children from this table.
  TermId make(const Node& node);
  TermId number(const Integer& value);
  TermId truth(bool value) { return make(Node(value ? Kind::True : Kind::False)); }
  TermId variable(Var variable) { return make(Node(Kind::Var, variable)); }
  /// The nodes of a term, written out in full.
  std::size_t sizeOf(TermId term) const { return extents_[slot(term) - base_].nodes; }

  const Integer& read(StateId state, Var variable) const { return states_.read(state, variable); }
  std::size_t stateWidth() const { return stateWidth_; }
  StateId intern(const State& state) { return states_.intern(state); }
  StateId updated(StateId state, Var variable, const Integer& value);
  /// Valid until the table is next asked for a state.
  const State& stateOf(StateId state) const;

  /// Whether rules have built a term too large to work on, or too many wide states.
  bool overflows(std::size_t mostApplications) const {
    constexpr std::size_t applicationsPerState = 4;
    return oversized_ || states_.outgrows(mostApplications / applicationsPerState);
  }
  /// The machine words of the wide numbers and of the states that have been made.
  std::uint64_t wordsHandled() const { return words_; }

 private:
  struct Extent {
    std::uint32_t nodes = 1;
    std::uint32_t height = 1;
  };
  TermId nextId() const { return TermId{static_cast<std::uint32_t>(terms_.size())}; }
  void measure(TermId term);

  Terms& terms_;
  Operators operators_;
  NodeTable nodes_{terms_};
  std::size_t base_ = 0;  // the first id that may be of this table
  std::vector<Extent> extents_;
  std::size_t mostNodes_ = 0;
  std::uint64_t words_ = 0;
  bool oversized_ = false;

  StateTable states_;
  std::size_t stateWidth_ = 0;
  mutable State loaded_;
  mutable StateId loadedId_ = noState;
};

}  // namespace impcheck
