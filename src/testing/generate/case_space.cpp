#include "testing/generate/case_space.hpp"

#include <algorithm>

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

}  // namespace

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
  const auto last = std::ranges::max_element(variables);
  return {last == variables.end() ? 0 : slot(*last) + 1, blank};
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
    if (!taken && std::ranges::find(variables, variable) == variables.end()) {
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
                  .variables = sortedByName(claim.terms, claim.concreteVariables()),
                  .size = size,
                  .partialStates = claim.settings.unsetIsStuck};
  if (const TermId pre = claim.statement.pre; pre != noTerm) {
    space.assume = claim.assume == noTerm ? pre : space.terms.make(Kind::And, claim.assume, pre);
  }
  std::size_t wanted = space.variables.size();
  bool hasTerms = false;
  for (const Metavariable& meta : claim.given) {
    wanted += meta.sort == Sort::Var ? 1 : 0;
    hasTerms = hasTerms || meta.sort >= Sort::Aexp;
  }
  // Terms need some variables of their own, besides those that `where` may keep them from.
  space.fillVariables(hasTerms ? std::max<std::size_t>(wanted + 2, 4) : wanted);
  addArguments(claim, space);

  for (const TermId term : claim.allTerms()) {
    forEachNode(claim.terms, term, [&](TermId, const Node& node) {
      if (node.kind() == Kind::Num) space.constants.push_back(claim.terms.valueOf(node));
    });
  }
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
  for (const auto& [name, sort] : given) space.given.push_back({space.terms.intern(name), sort});
  return space;
}

}  // namespace impcheck
