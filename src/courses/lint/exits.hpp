#pragma once

#include <map>
#include <optional>
#include <set>

#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// The ways in which control may leave a command, judged from its text. It may list too many.
struct Exits {
  bool normal = true;
  bool breaks = false;
  bool continues = false;
  bool returns = false;
  bool halts = false;
  /// Whether it runs a named program, which may leave in any way.
  bool unknown = false;
  std::set<Var> exceptions;

  /// Whether it may leave a loop of which it is the body.
  bool leavesLoop() const { return breaks || returns || halts || unknown || !exceptions.empty(); }
  bool mayBeAbrupt() const { return continues || leavesLoop(); }
  /// Adds the abrupt exits of `other`.
  void add(const Exits& other);
};

/// The exits of each part of one program. A call may leave as any of its procedures may.
class ExitAnalysis {
 public:
  ExitAnalysis(const Terms& terms, TermId program, const Settings& settings);

  const Exits& of(TermId part) const { return exits_.at(part); }
  /// Whether a loop can end otherwise than by its test.
  bool isLeftEarly(TermId loop) const;

 private:
  const Exits& analyse(TermId term);
  Exits ofParts(const Node& node);
  Exits ofSequence(TermId command);
  Exits ofHandler(const Node& node);
  Exits ofLeaf(const Node& node) const;

  const Terms& terms_;
  bool errorsRaise_;
  Exits ofCall_;
  std::map<TermId, Exits> exits_;
};

/// The one test of a `while`, `repeat` or `do … while`.
struct LoopTest {
  TermId guard = noTerm;
  TermId body = noTerm;
  bool comesFirst = true;
  /// The value of the guard with which the loop goes on.
  bool goesOnIf = true;
};
std::optional<LoopTest> loopTestOf(const Terms& terms, TermId command);

}  // namespace impcheck
