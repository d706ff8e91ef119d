#include "testing/generate/case_source.hpp"

#include <algorithm>
#include <numeric>

#include "language/terms/traversal.hpp"
#include "testing/space/small_terms.hpp"
#include "testing/space/wider_states.hpp"

namespace impcheck {
namespace {

bool mentions(const Terms& terms, TermId pattern, const Metavariable& meta) {
  bool found = false;
  forEachNode(terms, pattern, [&](TermId, const Node& node) {
    const bool named = node.kind() == Kind::Meta || hasVariable(node.kind());
    found = found || (named && node.var() == meta.name);
  });
  return found;
}

/// The places of `names` at which a member of `set` stands.
VarMask maskOf(const VarSet& set, std::span<const Var> names) {
  VarMask mask = 0;
  for (std::size_t i = 0; i < names.size(); ++i) mask |= set.contains(names[i]) ? 1U << i : 0;
  return mask;
}

}  // namespace

CaseSource::CaseSource(const CaseSpace& space, Terms& terms, std::uint64_t seed)
    : space_(space),
      terms_(terms),
      seed_(seed),
      random_(seed, 0),
      numbers_(space, random_),
      expressions_(space, terms, random_, numbers_, palette_),
      generator_(space, terms, random_, numbers_, expressions_, palette_),
      assertions_(terms, random_, expressions_, palette_),
      assumption_(space, terms),
      smallest_(smallestCases(space, terms)),
      mark_(terms.mark()),
      blank_(space.blankState()),
      restrictions_(space.given.size()),
      order_(space.given.size()),
      isWider_(hasWider(space.settings.with)) {
  for (std::size_t i = 0; i < space.given.size(); ++i) {
    const Metavariable& meta = space.given[i];
    commands_ += meta.sort == Sort::Com ? 1 : 0;
    hasConditions_ = hasConditions_ || meta.sort == Sort::Bexp;
    for (const SideCondition& condition : space.where) {
      for (const auto& [own, other] : {std::pair(condition.left, condition.right),
                                       std::pair(condition.right, condition.left)}) {
        if (!mentions(terms, own.term, meta)) continue;
        restrictions_[i].push_back({other, own.writtenOnly && meta.sort != Sort::Var});
      }
    }
  }
}

bool CaseSource::draw(std::uint64_t index, Case& drawn) {
  terms_.release(mark_);
  if (index < smallest_.size() && assumption_.metBy(smallest_[index])) {
    drawn = smallest_[index];
    nodes_ = 0;
    for (std::size_t i = 0; i < drawn.bindings.size(); ++i) {
      nodes_ += counts(i) ? sizeOf(terms_, drawn.bindings[i]) : 0;
    }
    return true;
  }
  constexpr int attempts = 6;
  random_ = Random(seed_, index);
  for (int attempt = 0; attempt < attempts; ++attempt, terms_.release(mark_)) {
    numbers_.startCase();
    if (!drawBindings(drawn)) continue;
    drawState(drawn.state);
    if (assumption_.steer(drawn, random_)) return true;
  }
  return false;
}

void CaseSource::choosePalette() {
  const std::vector<Var>& variables = space_.variables;
  const std::size_t most = std::min(variables.size(), Palette::capacity);
  const bool crowded = !space_.where.empty() || random_.chance(10);
  palette_.size = crowded ? most : std::min(most, 2 + random_.below(3));
  // A run of neighbours, so that variables whose names look alike meet in one program.
  const std::size_t start = variables.size() > palette_.size ? random_.below(variables.size()) : 0;
  for (std::size_t i = 0, place = start; i < palette_.size; ++i, ++place) {
    palette_.variables.at(i) =
        variables[place < variables.size() ? place : place - variables.size()];
  }
  const std::vector<Var>& arrays = space_.arraysOfTerms;
  if (arrays.empty() || !space_.constructs.has(Kind::Cell)) [[likely]]
    return;
  palette_.arrayCount = std::min<std::size_t>(arrays.size(), crowded || random_.chance(30) ? 2 : 1);
  const std::size_t first = random_.chance(50) ? 0 : random_.below(arrays.size());
  for (std::size_t i = 0; i < palette_.arrayCount; ++i)
    palette_.arrays.at(i) = arrays[(first + i) % arrays.size()];
}

bool CaseSource::drawBindings(Case& drawn) {
  drawn.bindings.assign(space_.given.size(), noTerm);
  nodes_ = 0;
  sharedCounter_ = {};
  if (space_.given.empty()) return true;
  choosePalette();
  generator_.startCase();
  if (hasConditions_ && commands_ > 0 && generator_.canCount() && random_.chance(60)) {
    sharedCounter_ = generator_.counter(pickOne(palette_.all(), random_), 0);
  }
  std::iota(order_.begin(), order_.end(), 0);
  if (!space_.where.empty()) {
    // The metavariable that is drawn first has the most freedom, so the order is shuffled.
    for (std::size_t i = order_.size(); i > 1; --i)
      std::swap(order_[i - 1], order_[random_.below(i)]);
  }
  for (const std::size_t i : order_) {
    if (space_.given[i].sort == Sort::Var) drawn.bindings[i] = drawVariable(i, drawn);
  }
  for (const std::size_t i : order_) {
    const std::size_t before = terms_.size();
    if (space_.given[i].sort != Sort::Var) drawn.bindings[i] = drawBinding(i, drawn);
    // A drawn term of the core shares no nodes and leaves none unused, unless it copies another.
    const std::size_t made = isWider_ ? 0 : terms_.size() - before;
    if (counts(i)) nodes_ += made > 0 ? made : sizeOf(terms_, drawn.bindings[i]);
  }
  return isWider_ ? space_.admits(terms_, drawn.bindings)
                  : satisfies(terms_, space_.where, space_.given, drawn.bindings);
}

TermId CaseSource::drawVariable(std::size_t index, const Case& drawn) {
  const VarMask allowed = scopeOf(index, drawn).readable;
  return terms_.variable(allowed != 0 ? palette_.at(pickOne(allowed, random_))
                                      : random_.oneOf(space_.variables));
}

Scope CaseSource::scopeOf(std::size_t index, const Case& drawn) {
  Scope scope{.readable = palette_.all(),
              .writable = palette_.all(),
              .readableArrays = palette_.allArrays(),
              .writableArrays = palette_.allArrays(),
              .surroundings = space_.surroundingsOf(index)};
  for (const Restriction& restriction : restrictions_[index]) {
    const VarSet taken = restriction.keepFrom.under(terms_, space_.given, drawn.bindings);
    const VarMask numbers = maskOf(taken, std::span(palette_.variables).first(palette_.size));
    const VarMask arrays = maskOf(taken, std::span(palette_.arrays).first(palette_.arrayCount));
    scope.writable &= ~numbers;
    scope.writableArrays &= ~arrays;
    if (restriction.writesOnly) continue;
    scope.readable &= ~numbers;
    scope.readableArrays &= ~arrays;
  }
  if (!restrictions_[index].empty() && space_.given[index].sort != Sort::Var) {
    // Leave some variables to the metavariables that are drawn later.
    if (const VarMask some = scope.readable & static_cast<VarMask>(random_.next()))
      scope.readable = some;
    scope.writable &= scope.readable;
    if (scope.readableArrays != 0) scope.readableArrays &= static_cast<VarMask>(random_.next());
    scope.writableArrays &= scope.readableArrays;
  }
  return scope;
}

TermId CaseSource::drawBinding(std::size_t index, const Case& drawn) {
  const Sort sort = space_.given[index].sort;
  if (sort == Sort::Num) return terms_.number(numbers_.draw());
  if (space_.isArgument(index)) return expressions_.argument();
  if (space_.given.size() > 1 && restrictions_[index].empty() && random_.chance(8)) {
    // Premises such as `c1 === c2` are rarely met by chance.
    const std::size_t other = random_.below(space_.given.size() - space_.arguments);
    if (space_.given[other].sort == sort && drawn.bindings[other] != noTerm)
      return drawn.bindings[other];
  }
  Scope scope = scopeOf(index, drawn);
  const std::size_t share = sort == Sort::Com ? commands_
                            : commands_ > 0   ? 7
                                              : 2 + space_.given.size() - space_.arguments;
  const std::size_t mean = std::max<std::size_t>(1, space_.size / share);
  const std::size_t nodes = 1 + random_.below(2 * mean - 1);
  if (sort == Sort::Com) return drawCommand(nodes, scope);
  if (sort == Sort::Aexp) return expressions_.value(nodes, scope);
  if (sort == Sort::Assn) return assertions_.assertion(nodes + 1, scope);
  const bool counted = (sharedCounter_.variable & scope.readable) != 0 && random_.chance(65);
  return counted ? generator_.guard(sharedCounter_, scope)
                 : expressions_.condition(nodes + 1, scope);
}

TermId CaseSource::drawCommand(std::size_t nodes, Scope scope) {
  constexpr std::size_t advanceNodes = 5;
  if ((sharedCounter_.variable & scope.writable) == 0 || random_.chance(25)) {
    return generator_.command(nodes, scope);
  }
  if (nodes <= advanceNodes) return generator_.advance(sharedCounter_);
  scope.writable &= ~sharedCounter_.variable;
  scope.loops = 1;
  const TermId work = generator_.command(nodes - advanceNodes, scope);
  return terms_.seq(work, generator_.advance(sharedCounter_));
}

void CaseSource::drawState(State& state) {
  if (state.width() != blank_.width()) state = blank_;
  const bool sparse = space_.partialStates && random_.chance(35);
  const bool echoes = random_.chance(15);  // equal values are rare by chance in a wide range
  for (std::size_t i = 0; i < space_.variables.size(); ++i) {
    Integer& value = state[space_.variables[i]];
    if (sparse && random_.chance(30)) {
      value = Integer::none();
    } else if (echoes && i > 0 && random_.chance(50)) {
      value = state[space_.variables[random_.below(i)]];
    } else {
      value = numbers_.draw();
    }
  }
  if (sharedCounter_.variable != 0 && random_.chance(75))
    state[palette_.at(sharedCounter_.variable)] = sharedCounter_.start;
  if (space_.hasWiderStates()) drawArraysAndStreams(space_, random_, numbers_, state);
}

}  // namespace impcheck
