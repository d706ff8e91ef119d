#include "semantics/relations/configuration_table.hpp"

#include "language/messages/limits.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

Configuration ConfigurationTable::start(TermId term, const State& state) {
  // Correct rules also make a term grow, by unfolding nested loops, but not by this factor.
  constexpr std::size_t growth = 100;
  constexpr std::size_t alwaysAllowed = 10'000;
  nodes_.clear();
  extents_.clear();
  states_.clear();
  base_ = terms_.size();
  stateWidth_ = state.width();
  words_ = 0;
  oversized_ = false;
  loadedId_ = noState;
  mostNodes_ = limits::nodes * growth;
  const TermId root = intern(term);
  mostNodes_ = std::min(mostNodes_, alwaysAllowed + growth * sizeOf(root));
  return {root, states_.intern(state)};
}

TermId ConfigurationTable::intern(TermId term) {
  return rebuild(terms_, term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Num) return number(operators_.literal(terms_.valueOf(node)));
    // Only a variable or a label is part of what a term is, and not the mark of an unfolded loop.
    return make(hasName(node.kind()) ? node : node.withVar(Var{}));
  });
}

TermId ConfigurationTable::make(const Node& node) {
  const TermId fresh = nextId();
  const TermId term = nodes_.make(node);
  if (term == fresh) measure(term);
  return term;
}

TermId ConfigurationTable::number(const Integer& value) {
  const TermId fresh = nextId();
  const TermId term = nodes_.number(value);
  if (term != fresh) return term;
  if (!value.isSmall()) words_ += value.bits() / 16;  // weighted, as nothing else bounds them
  measure(term);
  return term;
}

void ConfigurationTable::measure(TermId term) {
  const Node& node = terms_[term];
  Extent extent;
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    const Extent& child = extents_[slot(node.child(i)) - base_];
    const bool chained = node.kind() == Kind::Seq && i == 1;  // which takes no call stack
    extent.nodes += child.nodes;
    extent.height = std::max(extent.height, child.height + (chained ? 0 : 1));
  }
  if (extent.nodes > mostNodes_ || extent.height > 2 * limits::height) {
    oversized_ = true;
    extent.nodes = static_cast<std::uint32_t>(mostNodes_);
  }
  extents_.resize(slot(term) - base_);
  extents_.push_back(extent);
}

const State& ConfigurationTable::stateOf(StateId state) const {
  if (state != loadedId_) states_.load(state, loaded_);
  loadedId_ = state;
  return loaded_;
}

StateId ConfigurationTable::updated(StateId state, Var variable, const Integer& value) {
  stateOf(state);
  loaded_[variable] = value;
  for (const Value& each : loaded_.slots()) words_ += each.words();
  loadedId_ = states_.intern(loaded_);
  return loadedId_;
}

}  // namespace impcheck
