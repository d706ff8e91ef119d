#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "proof/logic/expr.hpp"

namespace impcheck::logic {

/// A simultaneous substitution. Symbols that it does not list stay as they are.
using Assignment = std::map<Expr, Expr>;
using ExprSet = std::set<Expr>;

/// Applies one assignment to many expressions, which share the work.
class Substitution {
 public:
  explicit Substitution(const Assignment& assignment);
  Expr operator()(Expr expr);

 private:
  std::unordered_map<std::uint32_t, Expr> images_;
};

Expr substituted(Expr expr, const Assignment& assignment);
/// The assignment that has the effect of `first` and then `second`.
Assignment composed(const Assignment& first, const Assignment& second);
/// What `assignment` gives to `symbol`.
Expr imageOf(const Assignment& assignment, Expr symbol);
Exprs valuesOf(const Assignment& assignment);

/// The distinct parts of `roots` that are `wanted`, each before its own parts.
Exprs partsOf(const Exprs& roots, const std::function<bool(Expr)>& wanted);
Exprs partsOf(const Exprs& roots, Op op);
/// The free symbols.
ExprSet symbolsOf(const Exprs& roots);
/// Whether every free symbol of `expr` is among `symbols`.
bool isOver(Expr expr, const ExprSet& symbols);
/// Whether some free symbol of `expr` is among `symbols`.
bool mentionsAny(Expr expr, const ExprSet& symbols);
/// The number of distinct nodes.
std::size_t sizeOf(Expr expr);

inline bool contains(const Exprs& list, Expr expr) { return std::ranges::count(list, expr) > 0; }
/// Appends `expr` unless the list has it already.
void addOnce(Exprs& list, Expr expr);

}  // namespace impcheck::logic
