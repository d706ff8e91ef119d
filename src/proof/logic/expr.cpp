#include "proof/logic/expr.hpp"

#include <algorithm>

namespace impcheck::logic {
namespace {

std::size_t hashOf(const ExprNode& node) {
  auto hash = static_cast<std::uint64_t>(node.op);
  const auto mix = [&](std::uint64_t part) {
    hash = (hash ^ (hash >> 29)) * 0x9E3779B97F4A7C15 + part;
  };
  mix(node.index);
  mix(node.constant.hash());
  for (const Expr arg : node.args) mix(arg.id());
  for (const Integer& weight : node.weights) mix(weight.hash());
  return static_cast<std::size_t>(hash);
}

std::uint8_t ownTraits(const ExprNode& node, const std::deque<Function>& functions) {
  const auto bit = [](Trait trait) { return static_cast<std::uint8_t>(trait); };
  switch (node.op) {
    case Op::Mul: return bit(Trait::Nonlinear);
    case Op::Div:
    case Op::Mod: return node.args[1].isNumber() ? 0 : bit(Trait::Nonlinear);
    case Op::Ite: return bit(Trait::Branching);
    case Op::Forall:
    case Op::Exists: return bit(Trait::Quantified);
    case Op::Call: {
      const Function& function = functions[node.index];
      if (function.kind == Function::Kind::Uninterpreted) return bit(Trait::Uninterpreted);
      if (function.kind >= Function::Kind::Cell) return bit(Trait::Array);
      const bool readsCells = function.body && function.body.has(Trait::Array);
      return bit(Trait::Nonlinear) | bit(Trait::Recursive) | (readsCells ? bit(Trait::Array) : 0);
    }
    default: return 0;
  }
}

}  // namespace

Expr Pool::symbol(std::string name, bool isArray) {
  names_.push_back(std::move(name));
  return intern({.op = Op::Symbol,
                 .index = static_cast<std::uint32_t>(names_.size() - 1),
                 .traits = isArray ? static_cast<std::uint8_t>(Trait::Array) : std::uint8_t{0}});
}

Expr Pool::placeholder(std::size_t place) {
  while (placeholders_.size() <= place) {
    placeholders_.push_back(symbol("k" + std::string(placeholders_.size(), '_')));
  }
  return placeholders_[place];
}

std::uint32_t Pool::declare(const Function& function) {
  const auto known = std::ranges::find(functions_, function);
  const auto place = static_cast<std::uint32_t>(known - functions_.begin());
  if (known == functions_.end()) functions_.push_back(function);
  return place;
}

Expr Pool::intern(ExprNode node) {
  // These keep a proof attempt far below a gigabyte.
  constexpr std::size_t mostNodes = 1'000'000;
  constexpr std::size_t mostBits = 1 << 18;
  const std::size_t hash = hashOf(node);
  for (auto [entry, end] = byHash_.equal_range(hash); entry != end; ++entry) {
    const ExprNode& known = *entry->second;
    if (known.op == node.op && known.index == node.index && known.constant == node.constant &&
        known.args == node.args && known.weights == node.weights) {
      return Expr(&known);
    }
  }
  bool huge = node.constant.bits() > mostBits;
  for (const Integer& weight : node.weights) huge = huge || weight.bits() > mostBits;
  if (huge || nodes_.size() >= mostNodes) throw Intractable("a formula grew too large");
  node.pool = this;
  node.id = static_cast<std::uint32_t>(nodes_.size());
  node.traits |= ownTraits(node, functions_);
  for (const Expr arg : node.args) node.traits |= arg.node_->traits;
  nodes_.push_back(std::move(node));
  byHash_.emplace(hash, &nodes_.back());
  return Expr(&nodes_.back());
}

}  // namespace impcheck::logic
