#include "semantics/functions/call_workspace.hpp"

#include <bit>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

constexpr std::size_t nodesBetweenSweeps = 1 << 16;

}  // namespace

std::shared_ptr<const FunctionValue> functionValueOf(const Terms& terms, TermId function,
                                                     const Operators& operators) {
  auto value = std::make_shared<FunctionValue>();
  Terms& own = value->terms;
  // Under `numbers nat`, `-3` is 0 whether or not an evaluator has looked at it yet.
  value->term = rebuild(own, copyTerm(terms, function, own), [&](TermId id, const Node& node) {
    const bool negative = node.kind() == Kind::Num && own.valueOf(node).isNegative();
    return negative ? own.number(operators.literal(own.valueOf(node))) : reuseOrAdd(own, id, node);
  });
  return value;
}

TermId CallWorkspace::copy(Node node, std::size_t& nodes) {
  ++nodes;
  if (node.kind() == Kind::Num)
    return terms_.number(run_.operators().literal(program_.valueOf(node)));
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    node.setChild(i, copy(program_[node.child(i)], nodes));
  }
  return terms_.add(node);
}

TermId CallWorkspace::load(const Node& expression) {
  if (programNames_ != program_.nameCount()) {
    // The program's variables keep their slots, and renamed ones come after them.
    programNames_ = program_.nameCount();
    terms_ = {};
    for (std::uint32_t i = 0; i < programNames_; ++i) terms_.intern(program_.name(Var{i}));
  }
  terms_.release({});
  std::size_t nodes = 0;
  const TermId term = copy(expression, nodes);
  meter_.start(nodes);
  nextSweep_ = nodes + nodesBetweenSweeps;
  return term;
}

TermId CallWorkspace::call(const Node& binder, TermId argument, Watch& watch) {
  if (!run_.call()) return noTerm;
  const TermId scope = binder.child(arity(binder.kind()) - 1);
  const TermId term = substitute_(terms_, scope, binder.var(), argument);
  const std::optional<TermShape> shape = shapeOf(terms_, term, meter_.mostNodes());
  if (!shape) return halt(Halt::TermSize);
  if (*shape == watch.shape && sameUpToRenaming(terms_, term, terms_, watch.term))
    return halt(Halt::Cycle);
  if (std::has_single_bit(++watch.calls)) watch = {term, *shape, watch.calls};
  return meter_.spend(shape->nodes) ? term : noTerm;
}

Integer CallWorkspace::deliver(TermId value, Halt ifFunction) {
  if (value == noTerm) return Integer::none();
  if (terms_.kind(value) == Kind::Num) return terms_.valueOf(terms_[value]);
  if (ifFunction == Halt::None) run_.yield(functionValueOf(terms_, value, run_.operators()));
  run_.halt(ifFunction);
  return Integer::none();
}

bool CallWorkspace::sweep(Terms::Mark floor, std::span<TermId* const> roots) {
  constexpr std::size_t mostNodesKept = std::size_t{1} << 22;
  const auto idAt = [&](std::size_t place) {
    return TermId{static_cast<std::uint32_t>(floor.nodes + place)};
  };
  const auto isAbove = [&](TermId term) { return term != noTerm && slot(term) >= floor.nodes; };
  // A child has a lower id than its parent, so one pass down finds all that is needed.
  std::vector<TermId> moved(terms_.size() - floor.nodes, noTerm);
  const auto keep = [&](TermId term) {
    if (isAbove(term)) moved[slot(term) - floor.nodes] = term;
  };
  for (const TermId* root : roots) keep(*root);
  std::vector<std::pair<Node, Integer>> kept;
  for (std::size_t place = moved.size(); place-- > 0;) {
    if (moved[place] == noTerm) continue;
    const Node& node = terms_[idAt(place)];
    kept.emplace_back(node, node.kind() == Kind::Num ? terms_.valueOf(node) : Integer());
    for (std::size_t i = 0; i < arity(node.kind()); ++i) keep(node.child(i));
  }

  terms_.release(floor);
  const auto now = [&](TermId term) {
    return isAbove(term) ? moved[slot(term) - floor.nodes] : term;
  };
  for (TermId& place : moved) {
    if (place == noTerm) continue;
    auto& [node, value] = kept.back();
    for (std::size_t i = 0; i < arity(node.kind()); ++i) node.setChild(i, now(node.child(i)));
    place = node.kind() == Kind::Num ? terms_.number(value) : terms_.add(node);
    kept.pop_back();
  }
  for (TermId* root : roots) *root = now(*root);
  nextSweep_ = terms_.size() + (terms_.size() - floor.nodes) + nodesBetweenSweeps;
  return terms_.size() <= mostNodesKept || run_.halt(Halt::TermSize);
}

}  // namespace impcheck
