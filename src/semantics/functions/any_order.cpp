#include "semantics/functions/any_order.hpp"

#include <algorithm>

namespace impcheck {

const std::vector<AnyOrder::Step>& AnyOrder::steps(TermId term, const State* state,
                                                   const Budget& budget, std::size_t most) {
  operators_.limitBits(budget.numberBits);
  state_ = state;
  most_ = most;
  obstacle_.halt = Halt::None;
  steps_.clear();
  search(term);
  return steps_;
}

void AnyOrder::search(TermId term) {
  const Node node = terms_[term];
  contract(node);
  const std::size_t count = arity(node.kind());
  for (std::size_t i = 0; i < count && steps_.size() < most_; ++i) {
    const bool isScope = isBinder(node.kind()) && i + 1 == count;
    if (isScope) bound_.push_back(node.var());
    path_.emplace_back(node, i);
    search(node.child(i));
    path_.pop_back();
    if (isScope) bound_.pop_back();
  }
}

void AnyOrder::contract(const Node& node) {
  if (node.kind() == Kind::Let) return call(node, node.first(), "let");
  if (node.kind() == Kind::App) {
    const Node head = terms_[node.first()];
    if (head.kind() == Kind::Fun) call(head, node.second(), "beta");
    if (head.kind() == Kind::Num) note(Halt::NumberApplied);
  } else if (node.kind() == Kind::Var) {
    if (state_ == nullptr || std::ranges::find(bound_, node.var()) != bound_.end()) return;
    if (slot(node.var()) >= state_->width() || (*state_)[node.var()].isNone()) {
      return note(Halt::UnsetVariable, node.var());
    }
    answer(terms_.number((*state_)[node.var()]), "var");
  } else if (node.kind() == Kind::Cond || node.kind() == Kind::Not || isConnective(node.kind())) {
    decide(node);
  } else if (node.kind() == Kind::Neg || node.kind() == Kind::Abs || node.kind() == Kind::Cell ||
             isArithmetic(node.kind()) || isComparison(node.kind())) {
    compute(node);
  }
}

void AnyOrder::call(const Node& binder, TermId argument, std::string_view rule) {
  if (permit_ && !permit_(binder, argument, bound_)) return;
  const TermId scope = binder.child(arity(binder.kind()) - 1);
  answer(substitute_(terms_, scope, binder.var(), argument), rule, true);
}

void AnyOrder::compute(const Node& node) {
  std::array<Integer, 2> operands;
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    const Node& operand = terms_[node.child(i)];
    if (operand.kind() == Kind::Fun) note(Halt::FunctionAsNumber);
    if (operand.kind() != Kind::Num) return;
    operands.at(i) = operators_.literal(terms_.valueOf(operand));
  }
  const std::string_view name = constructOf(node.kind()).name;
  if (isComparison(node.kind()))
    return answer(terms_.truth(Operators::compare(node.kind(), operands[0], operands[1])),
                  "compare");
  if (node.kind() == Kind::Cell) {
    if (state_ == nullptr) return;
    if (!node.admits(operands[0])) return note(Halt::OutOfBounds, node.var());
    return answer(terms_.number(state_->valueOf(node.var()).cell(operands[0])), name);
  }
  if (arity(node.kind()) == 1)
    return answer(terms_.number(operators_.unary(node.kind(), operands[0])), name);
  const Integer result = operators_.arithmetic(node.kind(), operands[0], operands[1]);
  if (result.isNone()) return note(Operators::whyNone(node.kind()));
  answer(terms_.number(result), name);
}

/// Contracts a conditional or a connective whose first part is a truth constant.
void AnyOrder::decide(const Node& node) {
  const auto isConstant = [&](TermId part) {
    return terms_.kind(part) == Kind::True || terms_.kind(part) == Kind::False;
  };
  if (!isConstant(node.first())) return;
  const bool holds = terms_.kind(node.first()) == Kind::True;
  const std::string_view name = constructOf(node.kind()).name;
  if (node.kind() == Kind::Not) return answer(terms_.truth(!holds), name);
  if (node.kind() == Kind::Cond) return answer(node.child(holds ? 1 : 2), name);
  if (!strictLogic_ || isConstant(node.second()))
    answer(node.child(holds == (node.kind() == Kind::And) ? 1 : 0), name);
}

void AnyOrder::answer(TermId contractum, std::string_view rule, bool calls) {
  for (auto above = path_.rbegin(); above != path_.rend(); ++above) {
    Node parent = above->first;
    parent.setChild(above->second, contractum);
    contractum = terms_.add(parent);
  }
  steps_.push_back({contractum, rule, calls});
}

void AnyOrder::note(Halt why, Var unset) {
  if (obstacle_.halt != Halt::None && why != Halt::NumberSize) return;
  obstacle_.halt = why;
  obstacle_.unset = unset;
}

}  // namespace impcheck
