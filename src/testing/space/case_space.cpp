#include "testing/space/case_space.hpp"

#include <algorithm>
#include <stdexcept>

#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// False only if no instance of `term` has a function as its value.
bool mayBeFunction(const Claim& claim, TermId term, bool underLet = false) {
  const Node& node = claim.terms[term];
  const Kind kind = node.kind();
  if (kind == Kind::Let) return mayBeFunction(claim, node.second(), true);
  if (kind == Kind::Subst) return mayBeFunction(claim, node.first(), true);
  if (kind == Kind::Meta)
    return node.metaSort() == Sort::Aexp && (underLet || claim.settings.with.functions);
  return isFunctionForm(kind) || (kind == Kind::Var && underLet);
}

std::size_t parametersOf(const Terms& terms, TermId term) {
  std::size_t count = 0;
  for (; terms.kind(term) == Kind::Fun; term = terms[term].first()) ++count;
  return count;
}

/// Two functions are compared by what they do with arguments.
void addArguments(const Claim& claim, CaseSpace& space) {
  const Statement& statement = claim.statement;
  const bool functionsOccur =
      claim.settings.with.functions || hasFunctionForms(claim.terms, statement.left);
  if (statement.right == noTerm || !functionsOccur || !mayBeFunction(claim, statement.left) ||
      !mayBeFunction(claim, statement.right)) {
    return;
  }
  space.fillVariables(std::max<std::size_t>(space.variables.size(), 2));
  const std::size_t count = argumentsToCompare(claim.terms, statement);
  for (; space.arguments < count; ++space.arguments) {
    space.given.push_back({space.terms.intern("argument " + std::to_string(space.arguments + 1))});
  }
}

/// Adds names that the arena does not have yet, until there are `count`.
void fillNames(Terms& terms, std::vector<Var>& names, std::size_t count,
               const std::vector<std::string>& stems) {
  for (std::size_t i = 0; names.size() < count; ++i) {
    const std::size_t round = i / stems.size();
    const std::string name = stems[i % stems.size()] + (round == 0 ? "" : std::to_string(round));
    if (!terms.knows(name)) names.push_back(terms.intern(name));
  }
}

/// Gives generated terms two arrays, or one besides those of the claim.
void addArrays(CaseSpace& space) {
  if (!space.constructs.has(Kind::Cell)) return;
  const std::size_t own = space.arraysOfTerms.size();
  fillNames(space.terms, space.arraysOfTerms, std::max<std::size_t>(own + 1, 2),
            {"xs", "ys", "zs"});
  for (const Var array : std::span(space.arraysOfTerms).subspan(own)) {
    space.terms.markArray(array);
    space.arrays.push_back(array);
  }
}

/// Adds the labels and the streams that generated commands need.
void provideForCommands(CaseSpace& space) {
  if (space.constructs.has(Kind::ThrowNamed)) {
    const std::size_t wanted = std::max<std::size_t>(space.exceptions.size() + 1, 2);
    fillNames(space.terms, space.exceptions, wanted, {"E", "F", "G"});
  }
  if (space.constructs.has(Kind::Procedures))
    fillNames(space.terms, space.procedures, 2, {"p", "q", "f", "g"});
  space.hasInput = space.hasInput || space.constructs.has(Kind::Read);
  space.hasChoices = space.hasChoices || space.constructs.has(Kind::Havoc);
}

/// Two parameters of one procedure cannot be the same variable, whatever a `Var` stands for.
void keepParametersApart(const Node& parameter, CaseSpace& space) {
  for (const Node later : Links(space.terms, parameter.first())) {
    const bool mayCoincide = std::ranges::any_of(space.given, [&](const Metavariable& meta) {
      return meta.name == parameter.var() || meta.name == later.var();
    });
    if (!mayCoincide) continue;
    space.where.push_back(
        {{space.terms.variable(parameter.var())}, {space.terms.variable(later.var())}});
  }
}

/// Notes what one node of a claim asks of its cases.
void provideFor(const Node& node, CaseSpace& space) {
  const Kind kind = node.kind();
  if (kind == Kind::Num) space.constants.push_back(space.terms.valueOf(node));
  if (kind == Kind::Read) space.hasInput = true;
  if (kind == Kind::Havoc) space.hasChoices = true;
  if (kind == Kind::Parameter) keepParametersApart(node, space);
  // A generated cell of such an array would lack the length, and so be printed as another term.
  if (kind == Kind::NewArray || (isIn(kind, Family::Array) && node.length()))
    std::erase(space.arraysOfTerms, node.var());
  if ((kind == Kind::ThrowNamed || kind == Kind::CatchNamed) &&
      exceptionOf(space.terms, node) != unnamedException &&
      std::ranges::count(space.exceptions, node.var()) == 0)
    space.exceptions.push_back(node.var());
}

}  // namespace

Kind kindNamed(std::string_view name) {
  const auto row = std::ranges::find(signature(), name, &Construct::name);
  if (row == signature().end())
    throw std::logic_error("no construct is named " + std::string(name));
  return row->kind;
}

bool isWider(Kind kind) {
  Extensions own;
  if (const auto word = constructOf(kind).extension) own.*word = true;
  return hasWider(own);
}

Constructs Constructs::of(const Extensions& extensions) {
  Constructs constructs;
  for (const Construct& row : signature()) {
    if (row.allowed == Allowed::InPrograms && row.isGenerated &&
        (row.extension == nullptr || extensions.*row.extension))
      constructs.add(row.kind);
  }
  return constructs;
}

std::vector<Kind> Constructs::members() const {
  std::vector<Kind> kinds;
  for (const Construct& row : signature()) {
    if (has(row.kind)) kinds.push_back(row.kind);
  }
  return kinds;
}

std::vector<Kind> Constructs::between(Kind first, Kind last) const {
  std::vector<Kind> kinds = members();
  std::erase_if(kinds, [&](Kind kind) { return kind < first || last < kind; });
  return kinds;
}

State CaseSpace::blankState() const {
  Settings blank = settings;
  blank.unsetIsStuck = partialStates;
  std::size_t width = 0;
  for (const Var variable : variables) width = std::max(width, slot(variable) + 1);
  for (const Var array : arrays) width = std::max(width, slot(array) + 1);
  return {width, blank};
}

std::vector<Var> CaseSpace::stateVariables() const {
  std::vector<Var> all = variables;
  all.insert(all.end(), arrays.begin(), arrays.end());
  return all;
}

bool CaseSpace::admits(Terms& arena, std::span<const TermId> bindings) const {
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    if (!isWellFormed(arena, bindings[i], surroundingsOf(i))) return false;
  }
  return satisfies(arena, where, given, bindings);
}

void CaseSpace::fillVariables(std::size_t count) {
  constexpr std::string_view letters = "xyzwuv";
  for (std::size_t i = 0; variables.size() < count; ++i) {
    const std::size_t round = i / letters.size();
    const Var variable =
        terms.intern(letters[i % letters.size()] + (round == 0 ? "" : std::to_string(round)));
    // A `Var` may lend its name to a real variable: `x` bound to `x` reads well.
    const bool taken = std::ranges::any_of(given, [&](const Metavariable& meta) {
      return meta.name == variable && meta.sort != Sort::Var;
    });
    if (!taken && !terms.isArray(variable) &&
        std::ranges::find(variables, variable) == variables.end()) {
      variables.push_back(variable);
    }
  }
}

std::size_t argumentsToCompare(const Terms& terms, const Statement& statement) {
  // Enough for an operation on two or three Church numerals, and for making a number of its result.
  constexpr std::size_t fewest = 6;
  constexpr std::size_t most = 32;
  return std::clamp(
      std::max(parametersOf(terms, statement.left), parametersOf(terms, statement.right)), fewest,
      most);
}

CaseSpace spaceOf(const Claim& claim, std::size_t size) {
  CaseSpace space{.terms = claim.terms,
                  .settings = claim.settings,
                  .constructs = Constructs::of(claim.settings.with),
                  .given = claim.given,
                  .where = claim.where,
                  .assume = claim.assume,
                  .surroundings = surroundingsIn(claim),
                  .size = size,
                  .partialStates = claim.settings.unsetIsStuck};
  if (const TermId pre = claim.statement.pre; pre != noTerm) {
    space.assume = claim.assume == noTerm ? pre : space.terms.make(Kind::And, claim.assume, pre);
  }
  for (const Var variable : sortedByName(claim.terms, claim.concreteVariables()))
    (claim.terms.isArray(variable) ? space.arrays : space.variables).push_back(variable);
  space.arraysOfTerms = space.arrays;
  std::size_t wanted = space.variables.size();
  bool hasTerms = false;
  bool hasCommands = false;
  for (const Metavariable& meta : claim.given) {
    wanted += meta.sort == Sort::Var ? 1 : 0;
    hasTerms = hasTerms || meta.sort >= Sort::Aexp;
    hasCommands = hasCommands || meta.sort == Sort::Com;
  }
  // Terms need some variables of their own, besides those that `where` may keep them from.
  space.fillVariables(hasTerms ? std::max<std::size_t>(wanted + 2, 4) : wanted);
  addArguments(claim, space);

  for (const TermId term : claim.allTerms())
    forEachNode(claim.terms, term, [&](TermId, const Node& node) { provideFor(node, space); });
  if (hasTerms) addArrays(space);
  if (hasCommands) provideForCommands(space);
  std::sort(space.constants.begin(), space.constants.end());
  space.constants.erase(std::unique(space.constants.begin(), space.constants.end()),
                        space.constants.end());
  return space;
}

CaseSpace spaceOf(const std::vector<std::pair<std::string_view, Sort>>& given,
                  const Settings& settings, std::size_t size) {
  CaseSpace space{.settings = settings,
                  .constructs = Constructs::of(settings.with),
                  .size = size,
                  .partialStates = settings.unsetIsStuck};
  // The variables take the first slots, and states stop there, which keeps them narrow.
  space.fillVariables(4);
  addArrays(space);
  for (const auto& [name, sort] : given) space.given.push_back({space.terms.intern(name), sort});
  // A caller that names no metavariable is going to add a command.
  if (given.empty() || std::ranges::count(space.given, Sort::Com, &Metavariable::sort) > 0)
    provideForCommands(space);
  return space;
}

}  // namespace impcheck
