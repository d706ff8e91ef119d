#include "proof/logic/rewriting.hpp"

#include <algorithm>
#include <unordered_set>

#include "proof/logic/build.hpp"

namespace impcheck::logic {

Substitution::Substitution(const Assignment& assignment) {
  for (const auto& [old, image] : assignment) images_.emplace(old.id(), image);
}

Expr Substitution::operator()(Expr expr) {
  if (images_.empty()) return expr;
  if (const auto known = images_.find(expr.id()); known != images_.end()) return known->second;
  if (expr.args().empty()) return expr;
  Exprs args = expr.args();
  if (expr.op() == Op::Ite) {  // a branch that is not taken may be huge
    const Expr condition = (*this)(args[0]);
    if (condition.isTrue() || condition.isFalse()) {
      const Expr taken = (*this)(args[condition.isTrue() ? 1 : 2]);
      return images_[expr.id()] = taken;
    }
  }
  for (Expr& arg : args) arg = (*this)(arg);
  return images_[expr.id()] = rebuilt(expr, std::move(args));
}

Expr substituted(Expr expr, const Assignment& assignment) { return Substitution(assignment)(expr); }

Assignment composed(const Assignment& first, const Assignment& second) {
  Assignment both = first;
  Substitution after(first);
  for (const auto& [symbol, value] : second) both[symbol] = after(value);
  std::erase_if(both, [](const auto& entry) { return entry.first == entry.second; });
  return both;
}

Expr imageOf(const Assignment& assignment, Expr symbol) {
  const auto entry = assignment.find(symbol);
  return entry == assignment.end() ? symbol : entry->second;
}

Exprs valuesOf(const Assignment& assignment) {
  Exprs values;
  for (const auto& entry : assignment) values.push_back(entry.second);
  return values;
}

Exprs partsOf(const Exprs& roots, const std::function<bool(Expr)>& wanted) {
  Exprs found;
  std::unordered_set<std::uint32_t> seen;
  Exprs pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Expr next = pending.back();
    pending.pop_back();
    if (!seen.insert(next.id()).second) continue;
    if (wanted(next)) found.push_back(next);
    pending.insert(pending.end(), next.args().rbegin(), next.args().rend());
  }
  return found;
}

Exprs partsOf(const Exprs& roots, Op op) {
  return partsOf(roots, [op](Expr part) { return part.op() == op; });
}

ExprSet symbolsOf(const Exprs& roots) {
  const Exprs parts =
      partsOf(roots, [](Expr part) { return part.op() == Op::Symbol || part.op() >= Op::Forall; });
  ExprSet symbols(parts.begin(), parts.end());
  for (const Expr part : parts) {
    if (part.op() == Op::Symbol) continue;
    symbols.erase(part);
    symbols.erase(part.arg());
  }
  return symbols;
}

bool isOver(Expr expr, const ExprSet& symbols) {
  const ExprSet own = symbolsOf({expr});
  return std::includes(symbols.begin(), symbols.end(), own.begin(), own.end());
}

bool mentionsAny(Expr expr, const ExprSet& symbols) {
  return std::ranges::any_of(symbolsOf({expr}), [&](Expr own) { return symbols.contains(own); });
}

std::size_t sizeOf(Expr expr) {
  return partsOf({expr}, [](Expr) { return true; }).size();
}

void addOnce(Exprs& list, Expr expr) {
  if (!contains(list, expr)) list.push_back(expr);
}

}  // namespace impcheck::logic
