#pragma once

#include <vector>

#include "language/terms/term.hpp"

namespace impcheck {

/// A set of variables, in the order of their slots.
class VarSet {
 public:
  VarSet() = default;
  explicit VarSet(std::vector<Var> members);

  bool contains(Var variable) const;
  bool intersects(const VarSet& other) const;
  void add(const VarSet& other);

  bool empty() const { return members_.empty(); }
  std::size_t size() const { return members_.size(); }
  auto begin() const { return members_.begin(); }
  auto end() const { return members_.end(); }
  const std::vector<Var>& list() const { return members_; }

  friend bool operator==(const VarSet&, const VarSet&) = default;

 private:
  std::vector<Var> members_;
};

/// FV: every variable that `term` reads or writes outside the scope of a binder of it.
VarSet freeVariables(const Terms& terms, TermId term);
/// The free variables of `term` and the bound ones.
VarSet allVariables(const Terms& terms, TermId term);
/// MOD: every free variable that `term` assigns to.
VarSet modifiedVariables(const Terms& terms, TermId term);
/// The first of `name`, `name'`, `name''` and so on that is not `taken`.
Var freshVariable(Terms& terms, std::string name, const VarSet& taken);
/// `variables` in the order in which they are shown.
std::vector<Var> sortedByName(const Terms& terms, const VarSet& variables);

}  // namespace impcheck
