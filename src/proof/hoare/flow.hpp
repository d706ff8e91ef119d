#pragma once

#include <compare>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "language/terms/variables.hpp"
#include "proof/hoare/assertion_builder.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// One way in which a command may end.
struct Way {
  Completion completion = Completion::Normal;
  Var exception = unnamedException;

  bool isThrow() const { return completion == Completion::Throw; }
  // NOLINTNEXTLINE(modernize-use-nullptr): it sees the 0 that the compiler compares with
  friend auto operator<=>(const Way&, const Way&) = default;
};
/// Stands for the exceptions that a metavariable may throw.
constexpr Var unknownException{UINT32_MAX - 1};

/// The way in which a `break`, `continue`, `halt`, `throw` or `return` ends.
std::optional<Way> wayOf(const Terms& terms, const Node& command);
/// A command that ends in an abrupt way at once.
TermId commandOf(Terms& terms, Way way);

/// What the parts of one command may do, counting the procedures that they call. Where procedures
/// share a name, only the answers about a whole `proc … in c` are right.
class Flow {
 public:
  Flow(Terms& terms, const Settings& settings, TermId command);

  /// All the abrupt ways in which `part` may end, and perhaps more.
  std::set<Way> abruptWays(TermId part);
  /// The variables that `part` assigns to or declares.
  VarSet changedBy(TermId part) const;
  /// `part`, and the bodies of the procedures outside it that it may come to call.
  std::vector<TermId> codeOf(TermId part) const;
  bool meetsAnnotations(TermId part) const;
  /// `part` with those procedures declared around it, and without annotations.
  TermId standingAlone(TermId part);

  /// The declaration of what a `Call` or `CallInto` calls, unless that may call itself.
  std::optional<Node> inlinable(const Node& call) const;

 private:
  std::vector<Node> declarationsNeededBy(TermId part) const;
  void addWays(TermId part, bool followsCalls, std::set<Way>& ways);

  Terms& terms_;
  AssertionBuilder build_;
  std::map<Var, Node> declarations_;
};

}  // namespace impcheck
