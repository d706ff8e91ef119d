#include "testing/shrink/shrinker.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/small_step/stepper.hpp"
#include "testing/shrink/shrink_contents.hpp"
#include "testing/shrink/shrink_names.hpp"
#include "testing/shrink/shrink_numbers.hpp"
#include "testing/shrink/simpler_forms.hpp"
#include "testing/space/small_terms.hpp"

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
  Proposals prune() {
    co_yield atEachPosition(&TermShrinker::cuts);
    co_yield renamings(search_);
    co_yield atEachPosition(&TermShrinker::simplifications);
  }

  /// Starts later in a command's run: a part of it alone, from a state that the run passed.
  Proposals skipAhead() {
    for (std::size_t binding = 0; binding < space_.given.size(); ++binding) {
      if (space_.given[binding].sort != Sort::Com) continue;
      const Place root{binding, 0};
      for (const State& state : statesPassed(search_.best().bindings[binding])) {
        co_yield search_.untilAccepted(descendants(root, &state));
        co_yield atEachPosition(&TermShrinker::values, std::cref(state));
      }
    }
  }

  /// Tries every small term in every place, which gets out of most local minima.
  Proposals rebuildParts() { return atEachPosition(&TermShrinker::smallTerms); }

  /// Cuts parts away, and puts `; skip` after the whole command. Some failures need a command to
  /// follow, whatever it does, and `skip` is the smallest.
  Proposals cutAndFollow() {
    if (!space_.constructs.has(Kind::Seq) || !space_.constructs.has(Kind::Skip)) co_return;
    co_yield atEachPosition(&TermShrinker::followedCuts);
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

  /// Yields the proposals of `member` for each position, and afresh there when one is accepted.
  template <class Member, class... Arguments>
  Proposals atEachPosition(Member member, Arguments... arguments) {
    for (std::size_t binding = 0; binding < space_.given.size(); ++binding) {
      for (Place place{binding, 0}; place.position < search_.positions(binding).size();) {
        const std::size_t before = search_.progress();
        co_yield search_.untilAccepted((this->*member)(place, arguments...));
        if (search_.progress() == before) ++place.position;
      }
    }
  }

  /// The best case with `term` at `place`, and with `state` unless that is null.
  Case with(Place place, TermId term, const State* state = nullptr) {
    Case candidate = search_.draft();
    search_.replace(candidate, place.binding, place.position, term);
    if (state != nullptr) candidate.state = *state;
    return candidate;
  }

  /// Replaces a term by a leaf, or by one of its own parts.
  Proposals cuts(Place place) {
    for (const TermId leaf : small_.of(sortAt(place), 1)) co_yield with(place, leaf);
    co_yield descendants(place, nullptr);
  }

  Proposals followedCuts(Place place) {
    if (space_.given[place.binding].sort != Sort::Com) co_return;
    Proposals plain = cuts(place);
    while (std::optional<Case> candidate = plain.next()) {
      TermId& whole = candidate->bindings[place.binding];
      whole = terms_.seq(whole, terms_.skip());
      co_yield std::move(*candidate);
    }
  }

  Proposals simplifications(Place place) {
    co_yield values(place, search_.best().state);
    co_yield simplerHeads(place);
    for (const TermId form : simplerForms(space_, terms_, at(place).term))
      co_yield with(place, form);
    co_yield fewerParameters(place);
    co_yield unbindings(place);
    co_yield calls(place);
  }

  Proposals smallTerms(Place place) {
    const State blank = space_.blankState();
    const std::size_t most = std::min(at(place).nodes, SmallTerms::largest);
    for (std::size_t size = 1; size <= most && sortAt(place) >= Sort::Aexp; ++size) {
      for (const TermId term : small_.of(sortAt(place), size)) {
        co_yield with(place, term);
        if (search_.best().state != blank) co_yield with(place, term, &blank);
      }
    }
  }

  Proposals descendants(Place place, const State* state) {
    constexpr std::size_t mostTried = 24;  // deeper parts get their turn after a cut
    const Sort sort = terms_.sortOf(at(place).term);
    if (sort == Sort::Part) co_return;  // lists of different things all have this sort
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
    for (const Place part : parts) {
      if (terms_.sortOf(at(part).term) == sort && !needsBinderUpTo(part, place))
        co_yield with(place, at(part).term, state);
    }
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
  Proposals values(Place place, const State& state) {
    if (sortAt(place) != Sort::Aexp || terms_.kind(at(place).term) == Kind::Num) co_return;
    const Integer value = evaluator_.number(at(place).term, state, budget_).value;
    if (value.isNone()) co_return;
    co_yield with(place, terms_.number(value));
    // A numeral is no smaller than a variable, unless the variable is blanked too.
    const Node node = terms_[at(place).term];
    if (node.kind() != Kind::Var) co_return;
    State without = search_.best().state;
    without[node.var()] = space_.blankState()[node.var()];
    co_yield with(place, terms_.number(value), &without);
  }

  /// Replaces a binder by its scope, with a simple term for the bound variable.
  Proposals unbindings(Place place) {
    const Node node = terms_[at(place).term];
    if (!isBinder(node.kind()) || node.kind() == Kind::Parameter) co_return;
    const TermId scope = node.child(arity(node.kind()) - 1);
    for (const TermId leaf : small_.of(Sort::Aexp, 1))
      co_yield ifWellNamed(place, substitute(terms_, scope, node.var(), leaf));
  }

  Proposals fewerParameters(Place place) {
    const Node node = terms_[at(place).term];
    if (node.kind() != Kind::Declaration) co_return;
    for (std::size_t i = Links(terms_, node.first()).all().size(); i-- > 0;) {
      const TermId whole = search_.best().bindings[place.binding];
      co_yield with({place.binding, 0}, withoutParameter(terms_, whole, node.var(), i));
    }
  }

  /// Carries out a call, or writes it as a `let`, which has one node less.
  Proposals calls(Place place) {
    Node let = terms_[at(place).term];
    if (let.kind() == Kind::App && terms_.kind(let.first()) == Kind::Fun) {
      const Node function = terms_[let.first()];
      let = Node(Kind::Let, function.var(), let.second(), function.first());
      if (space_.constructs.has(Kind::Let)) co_yield with(place, terms_.add(let));
    }
    if (let.kind() == Kind::Let)
      co_yield ifWellNamed(place, substitute(terms_, let.second(), let.var(), let.first()));
  }

  /// Proposes `term` only if all its names are variables of the space. Substitution may invent a
  /// name for a binder, and a later cut could leave that name free, with no slot in the state.
  Proposals ifWellNamed(Place place, TermId term) {
    const VarSet names = allVariables(terms_, term);
    const VarSet allowed(space_.stateVariables());
    const auto isAllowed = [&](Var name) { return allowed.contains(name); };
    if (std::all_of(names.begin(), names.end(), isAllowed)) co_yield with(place, term);
  }

  /// Keeps a node's children, and gives it a simpler operator or an earlier variable.
  Proposals simplerHeads(Place place) {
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
    if ((node.kind() == Kind::Choice || node.kind() == Kind::Par) &&
        space_.constructs.has(Kind::Seq))
      heads.push_back(node.withKind(Kind::Seq));
    for (const Var name : namesLike(space_, node)) {
      if (!isFunctionForm(node.kind())) {
        heads.push_back(node.withVar(name));
      } else if (!allVariables(terms_, node.child(arity(node.kind()) - 1)).contains(name)) {
        heads.push_back(renameBinder(terms_, node, name));
      }
    }
    for (const Node& head : heads) {
      if (head != node) co_yield with(place, terms_.add(head));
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
    command = stepper.start(command, budget_, state);
    for (std::size_t step = 0; step < mostSteps && command != noTerm; ++step) {
      const auto& transitions = stepper.successors(command, state);
      if (transitions.empty()) break;
      transitions.front().applyTo(state);
      if (!state.io().output().empty()) state.io().cutOutput(0);  // an initial state has none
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
};

/// The passes that do most of the work, at little cost.
Proposals cheapPasses(TermShrinker& shapes, ShrinkSearch& search) {
  co_yield shapes.prune();
  co_yield shrinkNumbers(search);
}

/// Runs the passes in order of cost, and starts again from the first after any progress.
Proposals allPasses(ShrinkSearch& search) {
  TermShrinker shapes(search);
  const std::array<std::function<Proposals()>, 8> passes{
      [&] { return cheapPasses(shapes, search); }, [&] { return shapes.skipAhead(); },
      [&] { return shrinkEqualNumbers(search); },  [&] { return closeGaps(search); },
      [&] { return shrinkNumberPairs(search); },   [&] { return shrinkUnderAssumption(search); },
      [&] { return shapes.rebuildParts(); },       [&] { return shapes.cutAndFollow(); },
  };
  for (std::size_t pass = 0; pass < passes.size();) {
    const std::size_t before = search.progress();
    co_yield passes.at(pass)();
    pass = search.progress() > before ? 0 : pass + 1;
  }
}

}  // namespace

ShrinkCandidates::ShrinkCandidates(const CaseSpace& space, Terms& terms, Case start,
                                   std::size_t effort)
    : search_(space, terms, std::move(start)), proposals_(allPasses(search_)), effort_(effort) {}

const Case* ShrinkCandidates::next() {
  for (;;) {
    if (offered_) search_.reject();
    offered_ = effort_ > 0 ? proposals_.next() : std::nullopt;
    if (!offered_) return nullptr;
    if (!search_.isSmaller(*offered_)) continue;
    --effort_;
    if (search_.isInSpace(*offered_)) return &*offered_;
  }
}

void ShrinkCandidates::accept() { search_.accept(std::exchange(offered_, std::nullopt).value()); }

Case shrink(const CaseSpace& space, Terms& terms, Case failing, const StillFails& stillFails,
            std::size_t effort) {
  ShrinkCandidates candidates(space, terms, std::move(failing), effort);
  while (const Case* candidate = candidates.next()) {
    if (stillFails(*candidate)) candidates.accept();
  }
  return candidates.best();
}

}  // namespace impcheck
