#include "language/reading/term_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/messages/limits.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

void TermBuilder::checkNesting(std::size_t depth, const Token& place) const {
  if (depth < limits::nesting) return;
  reader_.fail(place, fmt::format("nesting is deeper than the limit of {}", limits::nesting));
}

TermBuilder::Nesting::Nesting(TermBuilder& builder, const Token& place) : builder_(builder) {
  builder.checkNesting(builder.nesting_, place);
  ++builder.nesting_;
}

TermId TermBuilder::add(const Node& node, const Token& place) {
  const TermId term = terms_.add(node);
  checkExtent(place);
  notePlace(term, place, place);
  return term;
}

TermId TermBuilder::invent(const Node& node, const Token& near) {
  const TermId term = terms_.add(node);
  checkExtent(near);
  return term;
}

TermId TermBuilder::replace(TermId old, const Node& node) {
  if (terms_[old] == node) return old;
  const TermId term = invent(node, tokenOf(old));
  copyPlace(old, term);
  return term;
}

void TermBuilder::copyPlace(TermId old, TermId term) const {
  if (context_.transcript == nullptr) return;
  context_.transcript->places.resize(terms_.size());
  context_.transcript->places[slot(term)] = context_.transcript->placeOf(old);
}

const Token& TermBuilder::tokenOf(TermId term) const {
  return slot(term) < extents_.size() ? *extents_[slot(term)].token : reader_.previous();
}

TermId TermBuilder::blank() { return *blanks_.insert(terms_.number(Integer())).first; }

Var TermBuilder::inventVariable(const std::string& stem, std::size_t index) {
  if (!numbered_) {
    numbered_.emplace();
    // The whole source counts, since the other parts of a claim have readers of their own.
    for (const Token& token : tokenize(reader_.source().text())) {
      std::string name = token.symbol == Symbol::Name ? reader_.name(token) : " ";
      if (name.back() >= '0' && name.back() <= '9') numbered_->insert(std::move(name));
    }
  }
  std::vector<Var>& known = invented_[stem];
  for (std::size_t number = known.size() + 1; known.size() <= index; ++number) {
    const std::string name = stem + std::to_string(number);
    if (numbered_->insert(name).second) known.push_back(terms_.intern(name));
  }
  if (context_.invented != nullptr) context_.invented->insert(known[index]);
  return known[index];
}

void TermBuilder::notePlace(TermId term, const Token& first, const Token& last, Place place) const {
  if (context_.transcript == nullptr) return;
  place.begin = first.offset;
  place.end = static_cast<std::uint32_t>(last.end());
  place.indent = first.lineIndent;
  if (place.middle == 0) place.middle = place.end;
  std::vector<Place>& places = context_.transcript->places;
  places.resize(terms_.size());
  places[slot(term)] = place;
}

void TermBuilder::notePassage(const Token& first, Passage passage) const {
  if (context_.transcript == nullptr) return;
  passage.begin = first.offset;
  passage.end = reader_.previous().end();
  context_.transcript->passages.push_back(passage);
}

const Habits& TermBuilder::habits() const {
  if (!habits_) habits_.emplace(reader_);
  return *habits_;
}

void TermBuilder::checkExtent(const Token& place) {
  while (extents_.size() < terms_.size()) {
    const Node& node = terms_[TermId{static_cast<std::uint32_t>(extents_.size())}];
    Extent extent{.token = &place};
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      const Extent& child = extents_[slot(node.child(i))];
      const bool chained = node.kind() == Kind::Seq && i == 1;
      // A substitution may put its second child in the place of every leaf of its first.
      const bool multiplies = node.kind() == Kind::Subst && i == 1;
      extent.height = multiplies ? extent.height + child.height
                                 : std::max(extent.height, child.height + (chained ? 0 : 1));
      extent.nodes += child.nodes * (multiplies ? extent.nodes / 2 : 1);
    }
    if (extent.height > limits::height) {
      reader_.fail(place, fmt::format("operators are chained or nested beyond the limit of {}",
                                      limits::height));
    }
    if (extent.nodes > limits::nodes) {
      reader_.fail(place, fmt::format("written out in full, this is larger than the limit of {} "
                                      "nodes",
                                      limits::nodes));
    }
    extents_.push_back(extent);
  }
}

std::optional<std::size_t> TermBuilder::metaIndex(const Token& token) const {
  if (token.symbol != Symbol::Name || context_.given.empty()) return {};
  const std::string name = reader_.name(token);
  for (std::size_t i = 0; i < context_.given.size(); ++i) {
    if (terms_.name(context_.given[i].name) == name) return i;
  }
  return {};
}

std::optional<Sort> TermBuilder::metaSort(const Token& token) const {
  const auto index = metaIndex(token);
  return index ? std::optional(context_.given[*index].sort) : std::nullopt;
}

TermId TermBuilder::metavariable(const Token& token) {
  const std::size_t index = metaIndex(token).value();
  return terms_.meta(context_.given[index].name, index, context_.given[index].sort);
}

Var TermBuilder::variable(const Token& token) {
  const std::string name = reader_.name(token);
  if (const Sort sort = metaSort(token).value_or(Sort::Var); sort != Sort::Var) {
    refuseName(token, Sort::Var,
               fmt::format("expected a variable, but {} is given the sort {}", quoted(name),
                           nameOf(sort)));
  }
  return terms_.intern(name);
}

void TermBuilder::refuseSort(TermId term, Sort wanted, Diagnostic error) const {
  while (terms_.kind(term) == Kind::Subst) term = terms_[term].first();
  const Node& node = terms_[term];
  // Until `P` is known to be a metavariable, `P[a/x]` is read as a cell.
  const bool substitutes =
      node.kind() == Kind::Cell && wanted != Sort::Com && contains(terms_, node.first(), Kind::Div);
  if (node.kind() != Kind::Var && node.kind() != Kind::Meta && !substitutes)
    throw InputError(std::move(error));
  throw MisplacedName(std::move(error), terms_.name(node.var()), wanted);
}

void TermBuilder::refuseName(const Token& token, Sort wanted, std::string message) const {
  Diagnostic error = reader_.source().error(token.offset, std::move(message));
  if (wanted == Sort::Com) error.undeclared = reader_.name(token);
  throw MisplacedName(std::move(error), reader_.name(token), wanted);
}

void TermBuilder::refuseArray(Var name, const Token& place) const {
  const std::string& array = terms_.name(name);
  Diagnostic error = reader_.source().error(
      place.offset, fmt::format("{} is an array, but is used as a number {}", quoted(array),
                                namesProgram(place) && reader_.name(place) != array
                                    ? "in the program " + quoted(reader_.name(place))
                                    : "here"));
  error.notes = {
      "a name that is subscripted anywhere is an array everywhere; write a cell such as " +
      quoted(array + "[0]") + ", or rename one of the two"};
  throw InputError(std::move(error));
}

bool TermBuilder::namesProgram(const Token& token) const {
  return token.symbol == Symbol::Name && context_.programs != nullptr && !metaSort(token) &&
         context_.programs->contains(reader_.name(token));
}

TermId TermBuilder::program(const Token& token) {
  const std::string name = reader_.name(token);
  if (const auto copy = copies_.find(name); copy != copies_.end()) return copy->second;
  const NamedProgram& named = context_.programs->at(name);
  if (named.hasError) throw UsesBrokenProgram();
  if (named.command == noTerm) {
    reader_.fail(token, fmt::format("the program {} names itself", quoted(name)));
  }
  if (context_.transcript != nullptr) return terms_.meta(terms_.intern(name), 0, Sort::Com);
  if (context_.copiedNodes != nullptr && *context_.copiedNodes > limits::copiedNodes) {
    reader_.fail(token, fmt::format("written out at each use, the named programs of this file are "
                                    "larger than the limit of {} nodes",
                                    limits::copiedNodes));
  }
  const std::size_t before = terms_.size();
  const TermId command = copyTerm(named.terms, named.command, terms_);
  if (context_.copiedNodes != nullptr) *context_.copiedNodes += terms_.size() - before;
  checkExtent(token);
  const VarSet used = context_.given.empty() ? VarSet() : allVariables(terms_, command);
  for (const Metavariable& meta : context_.given) {
    if (used.contains(meta.name)) {
      const std::string& shared = terms_.name(meta.name);
      const std::string message = fmt::format(
          "{} is a variable of the program {} and also a metavariable of this claim; rename one of "
          "them",
          quoted(shared), quoted(name));
      throw MisplacedName(reader_.source().error(token.offset, message), shared, Sort::Var);
    }
  }
  return copies_[name] = command;
}

}  // namespace impcheck
