#include "testing/space/small_terms.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"

namespace impcheck {
namespace {

/// The values of a variable or a `Num`, by how far they are from the simplest.
std::vector<Integer> valuesOfWeight(std::size_t weight, bool naturals) {
  const auto value = static_cast<std::int64_t>(weight);
  if (naturals || value == 0) return {value};
  return {value, -value};
}

/// The names that small terms give to such a node; one that means nothing if it has no name.
std::span<const Var> namesFor(Kind kind, const CaseSpace& space) {
  static constexpr std::array<Var, 1> nameless{};
  const auto first = [](const std::vector<Var>& names, std::size_t most) {
    return std::span(names).first(std::min(most, names.size()));
  };
  if (!hasName(kind)) return nameless;
  if (!hasVariable(kind)) return first(space.exceptions, 2);
  return isIn(kind, Family::Array) ? first(space.arraysOfTerms, 1) : first(space.variables, 2);
}

/// Lists of numbers in which each item weighs one more than its value.
std::vector<std::vector<Integer>> listsOfWeight(std::size_t weight, bool naturals) {
  if (weight == 0) return {{}};
  std::vector<std::vector<Integer>> lists;
  for (std::size_t last = 0; last < weight; ++last) {
    for (const std::vector<Integer>& start : listsOfWeight(weight - 1 - last, naturals)) {
      for (const Integer& value : valuesOfWeight(last, naturals))
        lists.emplace_back(start).push_back(value);
    }
  }
  return lists;
}

/// Spreads a total weight over the bindings, variables, arrays and input of a case, in every way.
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
    if (parts() > mostParts) return {};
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
  std::size_t parts() const {
    return space_.given.size() + space_.variables.size() + space_.arrays.size() +
           (space_.hasInput ? 1 : 0);
  }

  /// False if there are too many cases.
  bool spread(std::size_t part, std::size_t weight) {
    if (part == parts()) {
      if (weight > 0) return true;
      if (attemptsLeft_-- == 0) return false;
      if (space_.admits(terms_, current_.bindings)) cases_.push_back(current_);
      return true;
    }
    const auto choose = part < space_.given.size() ? &Enumeration::bind
                        : part < space_.given.size() + space_.variables.size()
                            ? &Enumeration::assign
                            : &Enumeration::fill;
    for (std::size_t here = weight + 1; here-- > 0;) {
      if (!(this->*choose)(part, here, weight)) return false;
    }
    return true;
  }

  /// The first cells of an array, or after the last array the input.
  bool fill(std::size_t part, std::size_t here, std::size_t weight) {
    const std::size_t place = part - space_.given.size() - space_.variables.size();
    const auto lists = listsOfWeight(here, space_.settings.naturals);
    return std::ranges::all_of(lists, [&](const std::vector<Integer>& values) {
      if (place == space_.arrays.size()) {
        current_.state.io() = Streams(values);
        return spread(part + 1, weight - here);
      }
      if (!values.empty() && values.back().isZero()) return true;  // the same as a lighter one
      Array array;
      for (std::size_t i = 0; i < values.size(); ++i)
        array.set(static_cast<std::int64_t>(i), values[i]);
      current_.state.valueOf(space_.arrays[place]) = Value(array, State::blank(space_.settings));
      return spread(part + 1, weight - here);
    });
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
      for (const Var name : namesFor(kind, space))
        addCompound(terms, Node(kind, name), 0, size - 1, list(sortOf(kind), size));
    }
    addWithLists(space, terms, size);
    if (hasAssertions) addAssertions(terms, std::span(space.variables).first(variables), size);
  }
}

/// Adds the shortest forms of the commands that have a list.
void SmallTerms::addWithLists(const CaseSpace& space, Terms& terms, std::size_t size) {
  std::vector<TermId>& commands = terms_.at(static_cast<std::size_t>(Sort::Com)).at(size);
  // Makes a command of the two parts of each small term of the kind `like`.
  const auto add = [&](Kind kind, Kind like, auto build) {
    std::vector<TermId> pairs;
    if (space.constructs.has(kind)) addCompound(terms, Node(like), 0, size - 1, pairs);
    for (const TermId pair : pairs) {
      const Node parts = terms[pair];
      const std::vector<Node> links = build(parts.first(), parts.second());
      commands.push_back(terms.make(kind, listOf(terms, links)));
    }
  };
  for (const Kind kind : {Kind::GuardedIf, Kind::GuardedDo})
    add(kind, Kind::While, [](TermId b, TermId c) { return std::vector{Node(Kind::Arm, b, c)}; });
  if (space.variables.size() >= 2 && space.constructs.has(Kind::Assign)) {
    add(Kind::AssignAll, Kind::Add, [&](TermId first, TermId second) {
      return std::vector{Node(Kind::Assignment, terms.assign(space.variables[0], first)),
                         Node(Kind::Assignment, terms.assign(space.variables[1], second))};
    });
  }
  if (size < 3 || space.procedures.empty() || !space.constructs.has(Kind::Procedures) ||
      !space.constructs.has(Kind::Call))
    return;
  const Var p = space.procedures.front();
  const TermId call = terms.make(Kind::Call, terms.add(Node(Kind::Invocation, p, terms.nil())));
  std::vector<TermId> bodies = of(Sort::Com, size - 2);
  if (size == 3 && space.constructs.has(Kind::While)) bodies.push_back(call);
  for (const TermId body : bodies) {
    const Node declaration = declarationOf(terms, p, {}, body);
    commands.push_back(terms.make(Kind::Procedures, listOf(terms, {&declaration, 1}), call));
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
