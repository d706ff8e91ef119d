#include "testing/shrink/shrinker.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"
#include "semantics/small_step/stepper.hpp"
#include "testing/generate/small_terms.hpp"
#include "testing/shrink/shrink_search.hpp"

namespace impcheck {
namespace {

/// The passes that change the shape of the bindings.
class TermShrinker {
 public:
  explicit TermShrinker(ShrinkSearch& search)
      : search_(search),
        space_(search.space()),
        terms_(search.terms()),
        small_(space_, terms_),
        evaluator_(terms_, space_.settings) {}

  /// Cuts parts away, and simplifies what is left.
  void prune() {
    atEachPosition([&](Place place) { return tryLeaves(place) || tryDescendants(place); });
    renameVariables();
    atEachPosition([&](Place place) {
      return tryValue(place, search_.best().state) || trySimplerHead(place) ||
             tryUnbinding(place) || tryCall(place);
    });
  }

  /// Starts later in a command's run: a part of it alone, from a state that the run passed.
  void skipAhead() {
    for (std::size_t binding = 0; binding < space_.given.size(); ++binding) {
      if (space_.given[binding].sort != Sort::Com) continue;
      for (const State& state : statesPassed(search_.best().bindings[binding])) {
        const Place root{binding, 0};
        tryDescendants(root, &state);
        atEachPosition([&](Place place) { return tryValue(place, state); });
      }
    }
  }

  /// Cuts parts away, and puts `; skip` after the whole command. A part may have been needed only
  /// so that something is left to do, and `skip` is the least that can be.
  void cutAndFollow() {
    if (!space_.constructs.has(Kind::Seq) || !space_.constructs.has(Kind::Skip)) return;
    followed_ = true;
    atEachPosition([&](Place place) {
      return space_.given[place.binding].sort == Sort::Com &&
             (tryLeaves(place) || tryDescendants(place));
    });
    followed_ = false;
  }

  /// Tries every small term in every place, which gets out of most local minima.
  void rebuildParts() {
    const State blank = space_.blankState();
    atEachPosition([&](Place place) {
      const std::size_t most = std::min(at(place).nodes, SmallTerms::largest);
      for (std::size_t size = 1; size <= most && sortAt(place) >= Sort::Aexp; ++size) {
        for (const TermId term : small_.of(sortAt(place), size)) {
          if (tryTerm(place, term)) return true;
          if (search_.best().state != blank && tryTerm(place, term, &blank)) return true;
        }
      }
      return false;
    });
  }

 private:
  struct Place {
    std::size_t binding;
    std::size_t position;
  };

  ShrinkSearch::Position at(Place place) const {
    return search_.positions(place.binding)[place.position];
  }
  Sort sortAt(Place place) const {
    const Sort given = space_.given[place.binding].sort;
    if (place.position == 0) return given;
    const Sort own = terms_.sortOf(at(place).term);
    return own == Sort::Bexp && given == Sort::Assn ? given : own;
  }

  /// Calls `improve` at each position, and again there for as long as it succeeds.
  template <class Improve>
  void atEachPosition(Improve improve) {
    for (std::size_t binding = 0; binding < space_.given.size(); ++binding) {
      for (std::size_t i = 0; i < search_.positions(binding).size() && !search_.exhausted();) {
        if (!improve(Place{binding, i})) ++i;
      }
    }
  }

  bool tryTerm(Place place, TermId term, const State* state = nullptr) {
    return search_.attempt([&](Case& candidate) {
      search_.replace(candidate, place.binding, place.position, term);
      if (state != nullptr) candidate.state = *state;
      TermId& whole = candidate.bindings[place.binding];
      if (followed_) whole = terms_.seq(whole, terms_.skip());
    });
  }

  bool tryLeaves(Place place) {
    const auto& leaves = small_.of(sortAt(place), 1);
    return std::any_of(leaves.begin(), leaves.end(),
                       [&](TermId leaf) { return tryTerm(place, leaf); });
  }

  bool tryDescendants(Place place, const State* state = nullptr) {
    constexpr std::size_t mostTried = 24;
    const Sort sort = terms_.sortOf(at(place).term);
    const Node node = terms_[at(place).term];
    std::vector<Place> parts;
    Place child{place.binding, place.position + 1};
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      parts.push_back(child);
      child.position += at(child).nodes;
    }
    for (std::size_t i = 1; i < at(place).nodes && parts.size() < mostTried; ++i) {
      const Place inner{place.binding, place.position + i};
      if (at(inner).parent != place.position && terms_.sortOf(at(inner).term) == sort)
        parts.push_back(inner);
    }
    return std::any_of(parts.begin(), parts.end(), [&](Place part) {
      return terms_.sortOf(at(part).term) == sort && !needsBinderUpTo(part, place) &&
             tryTerm(place, at(part).term, state);
    });
  }

  /// Whether the term at `part` uses a parameter that `top`, or a node on the way to it, binds.
  bool needsBinderUpTo(Place part, Place top) const {
    const TermId term = at(part).term;
    for (; part.position != top.position; part.position = at(part).parent) {
      const Node& above = terms_[at({part.binding, at(part).parent}).term];
      const bool binds = isFunctionForm(above.kind()) && isBinder(above.kind()) &&
                         at(part).child + 1 == arity(above.kind());
      if (binds && freeVariables(terms_, term).contains(above.var())) return true;
    }
    return false;
  }

  /// Replaces an expression by its value in `state`.
  bool tryValue(Place place, const State& state) {
    if (sortAt(place) != Sort::Aexp || terms_.kind(at(place).term) == Kind::Num) return false;
    const Integer value = evaluator_.number(at(place).term, state, budget_).value;
    if (value.isNone()) return false;
    if (tryTerm(place, terms_.number(value))) return true;
    // Putting a variable's value in its place pays only if the variable can then be blanked.
    const Node node = terms_[at(place).term];
    if (node.kind() != Kind::Var) return false;
    State without = search_.best().state;
    without[node.var()] = space_.blankState()[node.var()];
    return tryTerm(place, terms_.number(value), &without);
  }

  /// Replaces a binder by its scope, with a simple term for the bound variable.
  bool tryUnbinding(Place place) {
    const Node node = terms_[at(place).term];
    if (!isBinder(node.kind())) return false;
    const TermId scope = node.child(arity(node.kind()) - 1);
    const auto& leaves = small_.of(Sort::Aexp, 1);
    return std::any_of(leaves.begin(), leaves.end(), [&](TermId leaf) {
      return tryWellNamed(place, substitute(terms_, scope, node.var(), leaf));
    });
  }

  /// Carries out a call, or writes it as a `let`, which has one node less.
  bool tryCall(Place place) {
    Node let = terms_[at(place).term];
    if (let.kind() == Kind::App && terms_.kind(let.first()) == Kind::Fun) {
      const Node function = terms_[let.first()];
      let = Node(Kind::Let, function.var(), let.second(), function.first());
      if (space_.constructs.has(Kind::Let) && tryTerm(place, terms_.add(let))) return true;
    }
    return let.kind() == Kind::Let &&
           tryWellNamed(place, substitute(terms_, let.second(), let.var(), let.first()));
  }

  /// A renamed binder would have a name that no state has, and a later cut could set it free.
  bool tryWellNamed(Place place, TermId term) {
    const VarSet names = allVariables(terms_, term);
    const VarSet allowed(space_.variables);
    const auto isAllowed = [&](Var name) { return allowed.contains(name); };
    return std::all_of(names.begin(), names.end(), isAllowed) && tryTerm(place, term);
  }

  bool trySimplerHead(Place place) {
    const Node node = terms_[at(place).term];
    std::vector<Node> heads;
    const Kind simplest = isArithmetic(node.kind())   ? Kind::Add
                          : isComparison(node.kind()) ? Kind::Eq
                          : isConnective(node.kind()) ? Kind::And
                                                      : node.kind();
    for (const Kind kind : space_.constructs.between(simplest, node.kind())) {
      heads.push_back(node.withKind(kind));
      if (kind != node.kind() && arity(kind) == 2)
        heads.emplace_back(kind, node.second(), node.first());
    }
    if (node.kind() == Kind::Not && isComparison(terms_.kind(node.first()))) {
      const Node inner = terms_[node.first()];
      if (space_.constructs.has(opposite(inner.kind())))
        heads.push_back(inner.withKind(opposite(inner.kind())));
    }
    if (node.kind() == Kind::Implies) {
      for (const Kind kind : space_.constructs.between(Kind::And, Kind::Or))
        heads.push_back(node.withKind(kind));
    }
    if (node.kind() >= Kind::Choice && space_.constructs.has(Kind::Seq))
      heads.push_back(node.withKind(Kind::Seq));
    for (std::size_t i = 0; hasVariable(node.kind()) && i < renameTargets(); ++i) {
      const Var name = space_.variables[i];
      if (!isFunctionForm(node.kind())) {
        heads.push_back(node.withVar(name));
      } else if (!allVariables(terms_, node.child(arity(node.kind()) - 1)).contains(name)) {
        heads.push_back(renameBinder(terms_, node, name));
      }
    }
    return std::any_of(heads.begin(), heads.end(), [&](const Node& head) {
      return head != node && tryTerm(place, terms_.add(head));
    });
  }

  std::size_t renameTargets() const { return std::min<std::size_t>(space_.variables.size(), 6); }

  /// Swaps two variables everywhere, or merges them.
  void renameVariables() {
    if (space_.given.empty()) return;
    for (std::size_t from = 1; from < space_.variables.size(); ++from) {
      for (std::size_t to = 0; to < std::min(from, renameTargets()); ++to) {
        const Var source = space_.variables[from];
        const Var target = space_.variables[to];
        for (const bool swaps : {true, false}) {
          search_.attempt([&](Case& candidate) { rename(candidate, source, target, swaps); });
        }
      }
    }
  }

  void rename(Case& candidate, Var source, Var target, bool swaps) {
    std::swap(candidate.state[source], candidate.state[target]);
    for (TermId& binding : candidate.bindings) {
      binding = rebuild(terms_, binding, [&](TermId id, Node node) {
        if (hasVariable(node.kind()) && node.var() == source) {
          node = node.withVar(target);
        } else if (hasVariable(node.kind()) && node.var() == target && swaps) {
          node = node.withVar(source);
        }
        return reuseOrAdd(terms_, id, node);
      });
    }
  }

  /// The first and last few states of one run of `command` from the best case's state.
  std::vector<State> statesPassed(TermId command) {
    constexpr std::size_t mostSteps = 1000;
    constexpr std::size_t mostStates = 12;
    const ScratchTerms scratch(terms_);
    Stepper stepper(terms_, space_.settings, stepRules(Grain::Statement));
    std::vector<State> states;
    State state = search_.best().state;
    command = stepper.start(command, budget_);
    for (std::size_t step = 0; step < mostSteps && command != noTerm; ++step) {
      const auto& transitions = stepper.successors(command, state);
      if (transitions.empty()) break;
      transitions.front().applyTo(state);
      command = transitions.front().next;
      if (states.empty() || states.back() != state) states.push_back(state);
    }
    if (states.size() > mostStates)
      states.erase(states.begin() + mostStates / 2, states.end() - mostStates / 2);
    std::reverse(states.begin(), states.end());
    return states;
  }

  ShrinkSearch& search_;
  const CaseSpace& space_;
  Terms& terms_;
  SmallTerms small_;
  AssertionEvaluator evaluator_;
  Budget budget_;
  bool followed_ = false;
};

}  // namespace

Case shrink(const CaseSpace& space, Terms& terms, Case failing, const StillFails& stillFails,
            std::size_t effort) {
  ShrinkSearch search(space, terms, std::move(failing), stillFails, effort);
  TermShrinker shapes(search);
  // Cheap passes come first, and any progress starts again from them.
  const std::array<std::function<void()>, 6> passes{
      [&] {
        shapes.prune();
        shrinkNumbers(search);
      },
      [&] { shapes.skipAhead(); },
      [&] { shrinkNumberPairs(search); },
      [&] { shrinkUnderAssumption(search); },
      [&] { shapes.rebuildParts(); },
      [&] { shapes.cutAndFollow(); },
  };
  for (std::size_t pass = 0; pass < passes.size() && !search.exhausted();) {
    const std::size_t before = search.progress();
    passes.at(pass)();
    pass = search.progress() > before ? 0 : pass + 1;
  }
  return search.best();
}

}  // namespace impcheck
