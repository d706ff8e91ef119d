#include "courses/interpreters/interpreter_cases.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

// These many come from `CaseSource` alone, which starts with the smallest cases.
constexpr std::uint64_t openingCases = 64;
// All recipes but the one for long loops keep to this, so that most answers are quick.
constexpr std::uint64_t usualFuel = 100;
// Every so many cases, one is a table of operators.
constexpr std::uint64_t tablePeriod = 16;

/// The place of a case among the tables. Those of small numbers come at once.
std::optional<std::uint64_t> tableAt(std::uint64_t index) {
  if (index < openingCases) return {};
  const std::uint64_t since = index - openingCases;
  if (since < EdgeNumbers::smallPairs) return since;
  if (since % tablePeriod != 0) return {};
  return EdgeNumbers::smallPairs - 1 + since / tablePeriod;
}

CaseSpace withPlainVariables(CaseSpace space) {
  space.variables.resize(plainVariables);
  return space;
}

CaseSpace withCoreConstructs(CaseSpace space) {
  for (const Kind kind : space.constructs.members()) {
    if (isWider(kind)) space.constructs.remove(kind);
  }
  space.arraysOfTerms.clear();
  space.settings.with = {.division = space.settings.with.division};
  return space;
}

/// An array as one that an interpreter can hold in a table: all other cells are 0.
Value withZerosElsewhere(const Value& value, const Settings& settings) {
  if (!value.isArray()) return value;
  Array array;
  for (const auto& [index, cell] : value.array().cells()) array.set(index, cell);
  return {std::move(array), State::blank(settings)};
}

}  // namespace

CaseSpace spaceFor(const InterpreterOptions& options, const Settings& settings, std::size_t size) {
  CaseSpace space = spaceOf({}, settings, size);
  addVariables(space, options);
  space.given.push_back({space.terms.intern("c"), Sort::Com});
  for (const Kind kind : options.without.constructs) space.constructs.remove(kind);
  return space;
}

InterpreterCases::InterpreterCases(const CaseSpace& space, Terms& terms, std::uint64_t seed,
                                   std::uint64_t fuel, const Omissions& without)
    : space_(space),
      terms_(terms),
      seed_(seed),
      fuel_(fuel),
      random_(seed, 0),
      plainSpace_(withPlainVariables(space)),
      coreSpace_(withCoreConstructs(space)),
      ordinary_(plainSpace_, terms, seed),
      mark_(terms.mark()),
      probes_(coreSpace_, terms, random_, without.bigNumbers ? 31 : SIZE_MAX),
      nests_(coreSpace_, terms, random_),
      reference_(terms, space.settings, without),
      lookAlikes_(lookAlikesIn(terms)) {}

InterpreterCases::Recipe InterpreterCases::recipeFor(std::uint64_t index) {
  if (index < openingCases) return Recipe::Ordinary;
  if (tableAt(index)) return Recipe::Table;
  if (hasWider(space_.settings.with) && random_.chance(70)) return Recipe::Ordinary;
  if (index % 32 == 5) return Recipe::LongLoop;
  if (index % 32 == 21) return Recipe::Oversized;
  constexpr std::array<Recipe, 3> common{Recipe::Ordinary, Recipe::Expressions, Recipe::Nest};
  return common.at(index % common.size());
}

bool InterpreterCases::draw(std::uint64_t index, Case& drawn) {
  constexpr int attempts = 24;
  random_ = Random(~seed_, index);  // not the numbers that `ordinary_` draws for this index
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Recipe recipe = attempt < attempts / 3 ? recipeFor(index) : Recipe::Ordinary;
    const std::uint64_t serial = attempt > 0 ? random_.next() : tableAt(index).value_or(index);
    const std::uint64_t fuel = recipe == Recipe::LongLoop ? fuel_ : std::min(fuel_, usualFuel);
    if (!drawBy(recipe, serial, drawn) ||
        reference_.endsOf(drawn.bindings.front(), drawn.state, fuel) == nullptr)
      continue;
    if (index >= openingCases && !lookAlikes_.empty() && random_.chance(20)) {
      renameToLookAlikes(drawn);
    }
    nodes_ = sizeOf(terms_, drawn.bindings.front());
    return true;
  }
  return false;
}

bool InterpreterCases::drawBy(Recipe recipe, std::uint64_t serial, Case& drawn) {
  terms_.release(mark_);
  State state = space_.blankState();
  switch (recipe) {
    case Recipe::Ordinary:
      if (!ordinary_.draw(serial, drawn)) return false;
      std::copy(drawn.state.slots().begin(), drawn.state.slots().end(), state.slots().begin());
      if (const auto input = drawn.state.io().unread();
          contains(terms_, drawn.bindings.front(), Kind::Read))
        state.io() = Streams({input.begin(), input.end()});
      break;
    case Recipe::Expressions: drawn.bindings = {probes_.expressions(state)}; break;
    case Recipe::Table: drawn.bindings = {probes_.operatorTable(serial, state)}; break;
    case Recipe::Oversized: drawn.bindings = {probes_.oversized(state)}; break;
    case Recipe::Nest: drawn.bindings = {nests_.nest(std::min(fuel_, usualFuel), state)}; break;
    case Recipe::LongLoop: drawn.bindings = {nests_.longLoop(fuel_, state)}; break;
  }
  // Only the program's variables are sent, so the others must not show in a witness.
  drawn.state = space_.blankState();
  for (const Var variable : freeVariables(terms_, drawn.bindings.front())) {
    drawn.state.valueOf(variable) = withZerosElsewhere(state.valueOf(variable), space_.settings);
  }
  drawn.state.io() = state.io();
  return true;
}

/// Swaps each plain variable with a look-alike. A permutation keeps the meaning of the case.
void InterpreterCases::renameToLookAlikes(Case& drawn) {
  LookAlikes family = random_.oneOf(lookAlikes_);
  for (std::size_t i = family.size(); i > 1; --i)
    std::swap(family[i - 1], family[random_.below(i)]);
  std::vector<Var> images;
  for (std::uint32_t i = 0; i < terms_.nameCount(); ++i) images.push_back(Var{i});
  for (std::size_t i = 0; i < plainVariables; ++i) {
    std::iter_swap(images.begin() + static_cast<std::ptrdiff_t>(slot(space_.variables[i])),
                   std::find(images.begin(), images.end(), family[i]));
  }
  const State before = drawn.state;
  for (const Var variable : space_.variables)
    drawn.state[images[slot(variable)]] = before[variable];
  drawn.bindings.front() =
      rebuild(terms_, drawn.bindings.front(), [&](TermId id, const Node& node) {
        return reuseOrAdd(terms_, id,
                          hasVariable(node.kind()) ? node.withVar(images[slot(node.var())]) : node);
      });
}

}  // namespace impcheck
