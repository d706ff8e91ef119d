#include "check/prover/normal_forms.hpp"

#include <algorithm>

#include "language/lowering/lowering.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/functions/any_order.hpp"

namespace impcheck {
namespace {

TermId withoutLet(Terms& terms, TermId term) {
  return rebuild(terms, term, [&](TermId id, const Node& node) {
    if (node.kind() != Kind::Let) return reuseOrAdd(terms, id, node);
    return terms.make(Kind::App, terms.add(Node(Kind::Fun, node.var(), node.second())),
                      node.first());
  });
}

/// Knows when a call by value can be made early without losing, adding or reordering an effect:
/// getting stuck, or diverging.
class Effects {
 public:
  Effects(const Terms& terms, const Settings& settings, std::vector<Var> parameters)
      : terms_(terms), readsMayFail_(settings.unsetIsStuck), parameters_(std::move(parameters)) {}

  bool allowCall(const Node& function, TermId argument) {
    if (hasNone(argument)) return true;
    parameters_.push_back(function.var());
    return startsWith(function.first(), function.var());
  }

 private:
  /// By value, a parameter stands for a value, but it may be a function.
  bool isParameter(const Node& node) const {
    return node.kind() == Kind::Var &&
           std::find(parameters_.begin(), parameters_.end(), node.var()) != parameters_.end();
  }

  bool hasNone(TermId term) const {
    return terms_.kind(term) == Kind::Fun || isParameter(terms_[term]) || isSurelyNumber(term);
  }

  bool isSurelyNumber(TermId term) const {
    const Node& node = terms_[term];
    if (node.kind() == Kind::Var) return !readsMayFail_ && !isParameter(node);
    if (node.kind() == Kind::Neg) return isSurelyNumber(node.first());
    const bool total =
        node.kind() == Kind::Add || node.kind() == Kind::Sub || node.kind() == Kind::Mul;
    return node.kind() == Kind::Num ||
           (total && isSurelyNumber(node.first()) && isSurelyNumber(node.second()));
  }

  /// Whether evaluating `term` comes to `variable` before anything that may have an effect. An
  /// argument in that place has its effects just as early, and its other copies then have none.
  bool startsWith(TermId term, Var variable) const {
    const Node& node = terms_[term];
    if (node.kind() == Kind::Var) return node.var() == variable;
    if (node.kind() == Kind::Neg) return startsWith(node.first(), variable);
    if (node.kind() != Kind::App && !isArithmetic(node.kind())) return false;
    if (startsWith(node.first(), variable)) return true;
    const bool getsPastFirst =
        node.kind() == Kind::App ? hasNone(node.first()) : isSurelyNumber(node.first());
    return getsPastFirst && startsWith(node.second(), variable);
  }

  const Terms& terms_;
  bool readsMayFail_;
  std::vector<Var> parameters_;
};

}  // namespace

std::optional<TermId> normalForm(Terms& terms, TermId expression, const Settings& settings) {
  constexpr std::size_t mostSteps = 20'000;
  constexpr std::size_t mostNodes = 20'000;
  constexpr std::size_t mostWork = 3'000'000;
  expression = lower(terms, expression, settings);
  AnyOrder order(terms, settings);
  if (settings.calls == Calls::ByValue) {
    order.restrict([&](const Node& function, TermId argument, const std::vector<Var>& bound) {
      return Effects(terms, settings, bound).allowCall(function, argument);
    });
  }
  TermId term = withoutLet(terms, expression);
  for (std::size_t step = 0, work = 0; step < mostSteps && work < mostWork; ++step) {
    const std::optional<TermShape> shape = shapeOf(terms, term, mostNodes);
    if (!shape) break;
    work += shape->nodes;
    const auto& steps = order.steps(term, nullptr, {}, 1);
    if (steps.empty()) return term;
    term = steps.front().next;
  }
  return {};
}

std::optional<prove::Proof> proveByNormalForms(const Claim& claim) {
  const bool isSchematic = !claim.given.empty();
  if (claim.statement.right == noTerm || claim.contrastCalls) return {};
  Claim own = isSchematic ? claim : claim.instance({});
  Terms& terms = own.terms;
  const TermId left = withoutLet(terms, own.statement.left);
  const TermId right = withoutLet(terms, own.statement.right);
  // What a binder binds in a metavariable depends on its name, so then names must be the same.
  const bool mayRename = !isSchematic && terms.sortOf(left) != Sort::Com;
  if (mayRename ? sameUpToRenaming(terms, left, terms, right) : sameTerm(terms, left, right)) {
    return prove::Proof{.method = "normal forms", .steps = {{"both are", print(terms, left)}}};
  }
  if (!mayRename) return {};
  const std::optional<TermId> first = normalForm(terms, left, own.settings);
  const std::optional<TermId> second =
      first ? normalForm(terms, right, own.settings) : std::nullopt;
  if (!first || !second || !sameUpToRenaming(terms, *first, terms, *second)) return {};
  return prove::Proof{.method = "normal forms", .steps = {{"both are", print(terms, *first)}}};
}

}  // namespace impcheck
