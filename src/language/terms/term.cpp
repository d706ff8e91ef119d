#include "language/terms/term.hpp"

#include <algorithm>
#include <stdexcept>

namespace impcheck {

Sort Terms::sortOf(TermId term) const {
  while (kind(term) == Kind::Subst) term = (*this)[term].first();
  const Node& node = (*this)[term];
  if (node.kind() == Kind::Meta) {
    if (node.metaSort() == Sort::Assn) return Sort::Bexp;
    return node.metaSort() == Sort::Num ? Sort::Aexp : node.metaSort();
  }
  return impcheck::sortOf(node.kind());
}

TermId Terms::originOf(TermId term) const {
  const auto found = std::lower_bound(origins_.begin(), origins_.end(), std::pair(term, TermId{}));
  return found != origins_.end() && found->first == term ? found->second : term;
}

TermId Terms::meta(Var name, std::size_t index, Sort sort) {
  return add(Node(Kind::Meta, name, TermId{static_cast<std::uint32_t>(index)},
                  TermId{static_cast<std::uint32_t>(sort)}));
}

TermId Terms::wideNumber(const Integer& value) {
  wideNumbers_.push_back(value);
  return make(Kind::Num, TermId{static_cast<std::uint32_t>(wideNumbers_.size() - 1)});
}

Var Terms::intern(std::string_view name) {
  constexpr std::size_t slotsInANode = std::size_t{1} << 24;
  if (names_.size() >= slotsInANode) throw std::length_error("too many variables");
  const auto [entry, added] =
      slots_.try_emplace(std::string(name), Var{static_cast<std::uint32_t>(names_.size())});
  if (added) names_.emplace_back(name);
  // Once a text has used a private name, it is private no longer.
  const Var variable = entry->second;
  std::erase_if(privateNames_, [&](const auto& known) { return known.second == variable; });
  return entry->second;
}

Var Terms::privateName(std::string_view stem) {
  for (const auto& [known, variable] : privateNames_) {
    if (known == stem) return variable;
  }
  std::string name(stem);
  while (knows(name)) name += '\'';
  const Var variable = intern(name);
  return privateNames_.emplace_back(stem, variable).second;
}

void Terms::markArray(Var variable) {
  arrays_.resize(names_.size());
  arrays_[slot(variable)] = true;
}

}  // namespace impcheck
