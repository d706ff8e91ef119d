#include "api/internals.hpp"
#include "language/terms/traversal.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck::v1::detail {
namespace {

/// One random case of a space, past the smallest ones that every seed begins with.
struct Drawn {
  Drawn(impcheck::Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options)
      : space(spaceOf({{"t", sort}}, Internals::settingsOf(options), nodes)), terms(space.terms) {
    constexpr std::uint64_t pastTheSmallest = 1'000'000;
    CaseSource source(space, terms, seed);
    for (std::uint64_t index = pastTheSmallest; !source.draw(index, drawn);) ++index;
  }

  CaseSpace space;
  Terms terms;
  Case drawn;
};

/// Each is smaller than `term`, so that shrinking ends. The boldest come first.
std::vector<TermId> simplerThan(Terms& terms, TermId term) {
  const Node node = terms[term];
  const impcheck::Sort sort = terms.sortOf(term);
  std::vector<TermId> found;
  if (node.kind() == Kind::Num) {
    const impcheck::Integer value = terms.valueOf(node);
    for (impcheck::Integer step = value; !step.isZero(); step = step.quotient(2))
      found.push_back(terms.number(value - step));
  } else if (sort == impcheck::Sort::Aexp) {
    found.push_back(terms.number(0));
  } else if (arity(node.kind()) > 0) {
    found.push_back(sort == impcheck::Sort::Com ? terms.skip() : terms.truth(true));
    if (sort == impcheck::Sort::Bexp) found.push_back(terms.truth(false));
  }
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    if (terms.sortOf(node.child(i)) == sort) found.push_back(node.child(i));
  }
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    for (const TermId part : simplerThan(terms, node.child(i))) {
      Node changed = node;
      changed.setChild(i, part);
      found.push_back(terms.add(changed));
    }
  }
  return found;
}

}  // namespace

Term drawTerm(Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options) {
  constexpr std::array sorts{impcheck::Sort::Aexp, impcheck::Sort::Bexp, impcheck::Sort::Com};
  const Drawn one(sorts.at(static_cast<std::size_t>(sort)), seed, nodes, options);
  return Internals::termOf(one.terms, one.drawn.bindings[0]);
}

State drawState(std::uint64_t seed, const Options& options) {
  const Drawn one(impcheck::Sort::Com, seed, 1, options);
  return Internals::stateOf(one.terms, one.drawn.state, one.space.variables);
}

std::vector<Term> simpler(const Term& term) {
  Terms terms = Internals::arenaOf(term);
  std::vector<Term> found;
  for (const TermId each : simplerThan(terms, Internals::nodeOf(term)))
    found.push_back(Internals::termOf(terms, each));
  return found;
}

std::vector<State> simpler(const State& state) {
  std::vector<State> found;
  for (const auto& [name, value] : state) {
    found.push_back(state);
    found.back().erase(name);
    for (Integer step = value; step != 0; step /= 2) {
      found.push_back(state);
      found.back()[name] = value - step;
    }
  }
  return found;
}

}  // namespace impcheck::v1::detail
