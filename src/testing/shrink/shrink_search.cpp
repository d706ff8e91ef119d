#include "testing/shrink/shrink_search.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

ShrinkSearch::ShrinkSearch(const CaseSpace& space, Terms& terms, Case start)
    : space_(space),
      terms_(terms),
      assumption_(space, terms),
      ranks_(terms.nameCount()),
      best_(std::move(start)) {
  for (const auto* names :
       {&space.exceptions, &space.procedures, &space.arrays, &space.variables}) {
    for (std::size_t i = 0; i < names->size(); ++i) ranks_[slot((*names)[i])] = i;
  }
  bestMeasure_ = measure(best_);
  listPositions();
}

ShrinkSearch::Measure ShrinkSearch::measure(const Case& candidate) const {
  std::size_t nodes = 0;
  std::size_t valued = 0;
  Integer magnitude;
  std::size_t operators = 0;
  std::size_t variables = 0;
  const auto weightOf = [](const Integer& value) {
    return value.abs() * 2 + (value.isNegative() ? 1 : 0);
  };
  const auto weigh = [&](const Integer& value) { magnitude = magnitude + weightOf(value); };
  for (const TermId binding : candidate.bindings) {
    forEachNode(terms_, binding, [&](TermId, const Node& node) {
      ++nodes;
      operators += rankOf(node.kind());
      if (node.kind() == Kind::Num) weigh(terms_.valueOf(node));
      if (hasName(node.kind())) variables += ranks_[slot(node.var())];
    });
  }
  for (const Var variable : space_.variables) {
    const Integer& value = candidate.state[variable];
    if (value.isNone() || (value.isZero() && !space_.partialStates)) continue;
    ++valued;
    weigh(value);
    variables += ranks_[slot(variable)];
  }
  std::size_t endlessArrays = 0;
  for (const Var name : space_.arrays) {
    if (!candidate.state.valueOf(name).isArray()) continue;
    const Array& array = candidate.state.valueOf(name).array();
    endlessArrays += array.otherwise().isZero() ? 0 : 1;
    valued += array.cells().size();
    variables += ranks_[slot(name)];
    weigh(array.otherwise());
    for (const auto& [index, value] : array.cells()) {
      weigh(index);
      weigh(value);
    }
  }
  valued += candidate.state.io().unread().size();
  std::ranges::for_each(candidate.state.io().unread(), weigh);
  Integer choices;
  for (const Integer& choice : candidate.state.io().choices())
    choices = choices + weightOf(choice) + 1;
  return {nodes, endlessArrays, valued, magnitude, operators, variables, choices};
}

Case ShrinkSearch::draft() {
  draftMark_ = terms_.mark();
  accepted_ = false;
  return best_;
}

bool ShrinkSearch::isInSpace(const Case& proposal) {
  return space_.admits(terms_, proposal.bindings) && assumption_.metBy(proposal);
}

void ShrinkSearch::accept(Case proposal) {
  best_ = std::move(proposal);
  bestMeasure_ = measure(best_);
  ++progress_;
  accepted_ = true;
  listPositions();
}

Proposals ShrinkSearch::untilAccepted(Proposals proposals) const {
  while (std::optional<Case> proposal = proposals.next()) {
    co_yield std::move(*proposal);
    if (accepted_) break;
  }
}

void ShrinkSearch::listPositions() {
  positions_.assign(best_.bindings.size(), {});
  for (std::size_t binding = 0; binding < positions_.size(); ++binding) {
    std::vector<Position>& list = positions_[binding];
    std::vector<Position> pending{{best_.bindings[binding], 0, 0, 1}};
    while (!pending.empty()) {
      list.push_back(pending.back());
      pending.pop_back();
      const Node& node = terms_[list.back().term];
      for (std::size_t child = arity(node.kind()); child-- > 0;) {
        pending.push_back({node.child(child), list.size() - 1, child, 1});
      }
    }
    for (std::size_t i = list.size(); i-- > 1;) list[list[i].parent].nodes += list[i].nodes;
  }
}

void ShrinkSearch::replace(Case& candidate, std::size_t binding, std::size_t position,
                           TermId replacement) {
  std::vector<std::size_t> path;
  for (; position != 0; position = positions_[binding][position].parent) {
    path.push_back(positions_[binding][position].child);
  }
  std::vector<Node> ancestors;
  TermId term = candidate.bindings[binding];
  for (auto child = path.rbegin(); child != path.rend(); ++child) {
    ancestors.push_back(terms_[term]);
    term = ancestors.back().child(*child);
  }
  for (const std::size_t child : path) {
    ancestors.back().setChild(child, replacement);
    replacement = terms_.add(ancestors.back());
    ancestors.pop_back();
  }
  candidate.bindings[binding] = replacement;
}

}  // namespace impcheck
