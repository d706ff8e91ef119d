#include "testing/generate/small_terms.hpp"

#include <algorithm>

namespace impcheck {
namespace {

/// The values of a variable or a `Num`, by how far they are from the simplest.
std::vector<Integer> valuesOfWeight(std::size_t weight, bool naturals) {
  const auto value = static_cast<std::int64_t>(weight);
  if (naturals || value == 0) return {value};
  return {value, -value};
}

/// Spreads a total weight over the bindings and variables of a case, in every way.
class Enumeration {
 public:
  Enumeration(const CaseSpace& space, Terms& terms)
      : space_(space),
        terms_(terms),
        small_(space, terms),
        current_{std::vector(space.given.size(), noTerm), space.blankState()} {}

  std::vector<Case> run() {
    // Few enough to leave short runs mostly random, and mostly of the size that was asked for.
    constexpr std::size_t mostCases = 160;
    constexpr std::size_t mostParts = 64;
    const std::size_t heaviest = space_.given.empty() ? 8 : SmallTerms::largest - 1;
    if (space_.given.size() + space_.variables.size() > mostParts) return {};
    for (std::size_t weight = 0; weight <= heaviest; ++weight) {
      const std::size_t before = cases_.size();
      attemptsLeft_ = mostCases - before;
      if (!spread(0, weight)) {
        cases_.resize(before);
        break;
      }
    }
    return std::move(cases_);
  }

 private:
  /// False if there are too many cases.
  bool spread(std::size_t part, std::size_t weight) {
    if (part == space_.given.size() + space_.variables.size()) {
      if (weight > 0) return true;
      if (attemptsLeft_-- == 0) return false;
      if (satisfies(terms_, space_.where, space_.given, current_.bindings))
        cases_.push_back(current_);
      return true;
    }
    for (std::size_t here = weight + 1; here-- > 0;) {
      if (!(part < space_.given.size() ? bind(part, here, weight) : assign(part, here, weight))) {
        return false;
      }
    }
    return true;
  }

  bool bind(std::size_t part, std::size_t here, std::size_t weight) {
    const auto& choices = space_.isArgument(part) ? argumentsOfWeight(part, here)
                                                  : small_.of(space_.given[part].sort, here + 1);
    return std::ranges::all_of(choices, [&](TermId term) {
      current_.bindings[part] = term;
      return spread(part + 1, weight - here);
    });
  }

  /// Arguments are often not needed, and would crowd out the metavariables. So only the first one
  /// varies: it is a number, or the successor function, which turns Church numerals into numbers.
  std::vector<TermId> argumentsOfWeight(std::size_t part, std::size_t weight) {
    if (weight > 0 && part > 0 && space_.isArgument(part - 1)) return {};
    std::vector<TermId> arguments = small_.of(Sort::Num, weight + 1);
    if (weight == 1) {
      const Var x = space_.variables.front();
      const TermId read = terms_.variable(x);
      const TermId body = terms_.make(Kind::Add, read, terms_.number(1));
      arguments.push_back(terms_.add(Node(Kind::Fun, x, body)));
    }
    return arguments;
  }

  bool assign(std::size_t part, std::size_t here, std::size_t weight) {
    const std::vector<Integer> values =
        space_.partialStates && here == 0
            ? std::vector{Integer::none()}
            : valuesOfWeight(here - (space_.partialStates ? 1 : 0), space_.settings.naturals);
    return std::ranges::all_of(values, [&](const Integer& value) {
      current_.state[space_.variables[part - space_.given.size()]] = value;
      return spread(part + 1, weight - here);
    });
  }

  const CaseSpace& space_;
  Terms& terms_;
  SmallTerms small_;
  Case current_;
  std::vector<Case> cases_;
  std::size_t attemptsLeft_ = 0;
};

}  // namespace

SmallTerms::SmallTerms(const CaseSpace& space, Terms& terms) {
  if (space.given.empty()) return;
  const auto list = [&](Sort sort, std::size_t size) -> auto& {
    return terms_.at(static_cast<std::size_t>(sort)).at(size);
  };
  const std::size_t variables = std::min<std::size_t>(2, space.variables.size());
  const bool hasAssertions = std::ranges::any_of(
      space.given, [](const Metavariable& meta) { return meta.sort == Sort::Assn; });
  list(Sort::Aexp, 1) = {terms.number(0), terms.number(1)};
  for (std::size_t i = 0; i < variables && space.constructs.has(Kind::Var); ++i) {
    list(Sort::Aexp, 1).push_back(terms.variable(space.variables[i]));
  }
  for (std::size_t size = 1; size <= largest; ++size) {
    if (size <= space.variables.size()) {
      list(Sort::Var, size) = {terms.variable(space.variables[size - 1])};
    }
    for (const Integer& value : valuesOfWeight(size - 1, space.settings.naturals)) {
      list(Sort::Num, size).push_back(terms.number(value));
    }
    for (const Kind kind : space.constructs.members()) {
      if (kind == Kind::Num || kind == Kind::Var) continue;
      for (std::size_t i = 0; i < (hasVariable(kind) ? variables : 1); ++i) {
        const Node node(kind, hasVariable(kind) ? space.variables[i] : Var{});
        addCompound(terms, node, 0, size - 1, list(sortOf(kind), size));
      }
    }
    if (hasAssertions) addAssertions(terms, std::span(space.variables).first(variables), size);
  }
}

/// Requires the conditions of this size, and the smaller assertions.
void SmallTerms::addAssertions(Terms& terms, std::span<const Var> variables, std::size_t size) {
  std::vector<TermId> assertions = of(Sort::Bexp, size);
  addCompound(terms, Node(Kind::Implies), 0, size - 1, assertions);
  for (const Kind kind : {Kind::Forall, Kind::Exists}) {
    for (const Var bound : variables)
      addCompound(terms, Node(kind, bound), 0, size - 1, assertions);
  }
  // A quantifier that binds nothing is no more than its body.
  std::erase_if(assertions, [&](TermId assertion) {
    const Node& node = terms[assertion];
    return isQuantifier(node.kind()) && !freeVariables(terms, node.first()).contains(node.var());
  });
  terms_.at(static_cast<std::size_t>(Sort::Assn)).at(size) = std::move(assertions);
}

void SmallTerms::addCompound(Terms& terms, Node node, std::size_t child, std::size_t nodesLeft,
                             std::vector<TermId>& into) const {
  if (child == arity(node.kind())) {
    if (nodesLeft == 0) into.push_back(terms.add(node));
    return;
  }
  for (std::size_t size = 1; size <= nodesLeft; ++size) {
    for (const TermId term : of(constructOf(node.kind()).childSorts.at(child), size)) {
      node.setChild(child, term);
      addCompound(terms, node, child + 1, nodesLeft - size, into);
    }
  }
}

std::vector<Case> smallestCases(const CaseSpace& space, Terms& terms) {
  return Enumeration(space, terms).run();
}

}  // namespace impcheck
