#include "semantics/big_step/derivation_search.hpp"

#include "language/lowering/scopes.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/functions/call_workspace.hpp"

namespace impcheck {

DerivationSearch::DerivationSearch(Terms& terms, const Settings& settings,
                                   const std::vector<BigStepRule>& rules)
    : terms_(terms), settings_(settings), operators_(settings) {
  for (const BigStepRule& rule : rules) {
    rules_[rule.kind].push_back(rule);
  }
}

void DerivationSearch::reset(const Budget& budget, Outcomes& outcomes) {
  budget_ = &budget;
  outcomes_ = &outcomes;
  operators_.limitBits(budget.numberBits);
  states_.clear();
  derivations_.clear();
  commandGoals_ = depth_ = mostNodes_ = calledNodes_ = 0;
  made_.clear();
  declarations_.clear();
  dropped_ = false;
  outcomes.clear();
  oneGoal_ = nullptr;
}

void DerivationSearch::run(TermId term, const State& initial, const Budget& budget,
                           Outcomes& outcomes) {
  if (contains(terms_, term, Kind::Par)) throw InputError(std::string(parNeedsSmallSteps));
  reset(budget, outcomes);
  if (contains(terms_, term, Kind::Havoc)) havoc_ = {terms_, term, initial, settings_, budget};
  root_ = withScopesApart(terms_, term, settings_.scope);
  scratch_ = initial;
  initialWidth_ = initial.width();
  if (contains(terms_, term, Family::Local))
    scratch_.resize(std::max(initialWidth_, terms_.nameCount()), State::blank(settings_));
  roots_ = solve(root_, states_.intern(scratch_), 0);
  // `halt` ends the run as `final`, so it may give an outcome that is there already.
  const std::vector<DerivationId> found = roots_;
  std::erase_if(roots_, [&](DerivationId root) {
    return (*this)[root].completion == Completion::Exit &&
           std::ranges::any_of(found, [&](DerivationId other) {
             return (*this)[other].completion == Completion::Normal &&
                    (*this)[other].to == (*this)[root].to;
           });
  });
  for (const DerivationId root : roots_) {
    Outcome& outcome = outcomes.append() = resultOf(root);
    outcome.state.resize(initialWidth_, State::blank(settings_));
    if (outcome.completion == Completion::Exit) outcome.completion = Completion::Normal;
    if (outcome.completion == Completion::Return) outcome.value = Integer::none();
  }
  if (dropped_) outcomes.addHalted(Halt::Dropped);
}

Outcome DerivationSearch::resultOf(DerivationId id) const {
  const Derivation& derivation = (*this)[id];
  Outcome result{.completion = derivation.completion,
                 .state = state(derivation.to),
                 .value = derivation.value,
                 .iterations = derivation.iterations,
                 .calls = derivation.calls,
                 .exception = derivation.exception};
  if (derivation.function != noTerm) {
    result.function = functionValueOf(terms_, derivation.function, operators_);
  }
  return result;
}

State DerivationSearch::state(StateId id) const {
  State state;
  states_.load(id, state);
  return state;
}

DerivationId DerivationSearch::add(const Derivation& derivation) {
  derivations_.push_back(derivation);
  return DerivationId{static_cast<std::uint32_t>(derivations_.size() - 1)};
}

std::vector<DerivationId> DerivationSearch::solve(TermId term, StateId state,
                                                  std::uint64_t iterations) {
  Search search;
  if (!spareSearches_.empty()) {
    search = std::move(spareSearches_.back());
    spareSearches_.pop_back();
  }
  search.chain.push_back({term, state, iterations, noParent, {}});
  ++depth_;
  for (std::uint32_t place = 0; place < search.chain.size(); ++place) tryRules(search, place);
  --depth_;
  if (!findCycle(search.chain.size(), search.edges).empty()) {
    for (const std::uint32_t place : verticesOnCycles(search.chain.size(), search.edges))
      outcomes_->addHalted(Halt::Cycle, {}, states_.streamsOf(search.chain[place].state));
    ++halts_;
  }
  std::vector<DerivationId> results = std::exchange(search.results, {});
  search.chain.clear();
  search.edges.clear();
  search.met.clear();
  search.concluded.clear();
  spareSearches_.push_back(std::move(search));
  return results;
}

void DerivationSearch::tryRules(Search& search, std::uint32_t place) {
  Goal goal(*this, search, place);
  if (terms_.sortOf(goal.term()) == Sort::Com) {
    constexpr std::size_t clockInterval = 1 << 10;
    constexpr std::size_t derivationsPerGoal = 8;
    if (++commandGoals_ > budget_->configurations || states_.outgrows(budget_->configurations) ||
        derivations_.size() > derivationsPerGoal * budget_->configurations) {
      return goal.halt(Halt::SearchSize);
    }
    if (commandGoals_ % clockInterval == 0 && budget_->overdue()) return goal.halt(Halt::Deadline);
  }
  const bool isTheOneGoal = oneGoal_ != nullptr && depth_ == 1 && place == 0;
  if (oneGoal_ != nullptr && !isTheOneGoal && takeGiven(goal)) return;
  // A written tree is finite, so a premise that repeats its conclusion is no cycle.
  if (isTheOneGoal && oneGoal_->given) search.chain[0].state = StateId{UINT32_MAX};
  const std::size_t haltsBefore = halts_;
  const std::uint64_t iterations = goal.iterations_;
  for (const BigStepRule& rule : rules_[goal.node().kind()]) {
    if (isTheOneGoal && rule.apply != oneRule_->apply) continue;
    goal.rule_ = rule.name;
    goal.iterations_ = iterations;
    rule.apply(goal);
  }
  if (!goal.answered_ && halts_ == haltsBefore) {
    goal.halt(goal.node().kind() == Kind::Abort ? Halt::Abort : Halt::NoRule);
  }
}

Goal::Goal(DerivationSearch& owner, DerivationSearch::Search& search, std::uint32_t place)
    : owner_(owner),
      search_(search),
      place_(place),
      term_(search.chain[place].term),
      node_(owner.terms_[term_]),
      state_(search.chain[place].state),
      iterations_(search.chain[place].iterations) {}

TermId Goal::instanceOf(const Template& pattern, TermId part) {
  // A loop that is its own premise must keep its id, or a run that repeats would not be seen to.
  return pattern.instance(part, node_,
                          [&](const Node& node) { return node == node_ ? term_ : make(node); });
}

TermId Goal::numeral(const Integer& value) { return owner_.made_.number(value); }

//  <a, s> ⇓ throw, s
//  ───────────────── raise     for any term that evaluates a
//  <c, s> ⇓ throw, s
std::vector<DerivationId> Goal::withoutThrows(std::vector<DerivationId> results, TermId term,
                                              Premises earlier) {
  if (!settings().errorsRaise || terms().sortOf(term) == Sort::Com) return results;
  std::erase_if(results, [&](DerivationId result) {
    if (completion(result) != Completion::Throw) return false;
    std::vector<DerivationId> premises(earlier.begin(), earlier.end());
    premises.push_back(result);
    const std::string_view own = std::exchange(rule_, "raise");
    complete(Completion::Throw, premises);
    rule_ = own;
    return true;
  });
  return results;
}

const std::vector<DerivationId>& Goal::derive(TermId term) {
  if (std::exchange(derivedTerm_, term) != term)
    derived_ = withoutThrows(owner_.solve(term, state_, iterations_), term, {});
  return derived_;
}

std::vector<DerivationId> Goal::deriveAfter(Premises earlier, TermId term) {
  if (earlier.empty()) return derive(term);
  const Derivation& last = owner_[earlier.back()];
  return withoutThrows(owner_.solve(term, last.to, std::max(iterations_, last.iterations)), term,
                       earlier);
}

std::optional<std::vector<DerivationId>> Goal::deriveAll(const std::vector<TermId>& expressions) {
  std::vector<DerivationId> premises;
  for (const TermId expression : expressions) {
    const std::vector<DerivationId> found = deriveAfter(premises, expression);
    if (found.empty() || !givesNumber(found.front(), Halt::FunctionStored)) return {};
    premises.push_back(found.front());
  }
  return premises;
}

std::vector<DerivationId> Goal::deriveWithLocals(Premises earlier, const Locals& locals,
                                                 TermId command) {
  constexpr std::size_t deepestGoal = 1000;  // each takes much stack
  if (owner_.depth_ > deepestGoal && node_.kind() != Kind::Local) {
    halt(Halt::CallDepth);
    return {};
  }
  owner_.states_.load(state_, owner_.scratch_);
  for (const auto& [x, value] : locals) owner_.scratch_.valueOf(x) = value;
  const std::uint64_t used = earlier.empty() ? 0 : owner_[earlier.back()].iterations;
  return owner_.solve(command, owner_.states_.intern(owner_.scratch_), std::max(iterations_, used));
}

std::vector<DerivationId> Goal::deriveWithProcedures(TermId declarations, TermId command) {
  owner_.declarations_.push_back(declarations);
  std::vector<DerivationId> results = owner_.solve(command, state_, iterations_);
  owner_.declarations_.pop_back();
  return results;
}

bool Goal::givesNumber(DerivationId premise, Halt otherwise) {
  const bool isNumber = owner_[premise].function == noTerm;
  if (!isNumber) halt(otherwise);
  return isNumber;
}

TermId Goal::valueTerm(DerivationId premise) {
  const Derivation& derivation = owner_[premise];
  return derivation.function != noTerm ? derivation.function
                                       : owner_.terms_.number(derivation.value);
}

bool Goal::iterate(Premises premises, Halt otherwise) {
  for (const DerivationId premise : premises) {
    iterations_ = std::max(iterations_, owner_[premise].iterations);
  }
  const bool affordable = iterations_++ < owner_.budget_->fuel;
  if (!affordable) halt(otherwise);
  return affordable;
}

void Goal::halt(Halt why, Var unset) {
  if (why == Halt::DivisionByZero && settings().errorsRaise) {
    rule_ = "div-zero";
    return complete(Completion::Throw);
  }
  if (why == Halt::Dropped) {
    owner_.dropped_ = true;
  } else {
    owner_.outcomes_->addHalted(why, unset, owner_.states_.streamsOf(state_));
  }
  ++owner_.halts_;
}

Derivation Goal::step(Premises premises) {
  answered_ = true;
  Derivation derivation{rule_, term_, state_, state_, Integer::none(), iterations_};
  for (const DerivationId premise : premises) {
    derivation.premises.push_back(premise);
    derivation.to = owner_[premise].to;
    derivation.calls += owner_[premise].calls;
    derivation.iterations = std::max(derivation.iterations, owner_[premise].iterations);
  }
  return derivation;
}

void Goal::yield(const Integer& value, Premises premises) {
  Derivation derivation = step(premises);
  derivation.value = value;
  conclude(derivation);
}

void Goal::yieldItself() {
  Derivation derivation = step({});
  derivation.function = term_;
  conclude(derivation);
}

void Goal::finish(Premises premises) { conclude(step(premises)); }

void Goal::complete(Completion completion, Premises premises, Var exception, const Integer& value) {
  Derivation derivation = step(premises);
  derivation.completion = completion;
  derivation.exception = exception;
  derivation.value = value;
  conclude(derivation);
}

void Goal::completeLike(DerivationId like, Premises premises) {
  complete(completion(like), premises, owner_[like].exception, value(like));
}

/// Leaves the state that it concludes with in `scratch_`, and not yet in `to`.
Derivation Goal::withoutLocals(const Locals& locals, Premises premises) {
  Derivation derivation = step(premises);
  const Derivation& body = owner_[premises.back()];
  derivation.completion = body.completion;
  derivation.exception = body.exception;
  derivation.value = body.value;
  owner_.states_.load(derivation.to, owner_.scratch_);
  for (const auto& local : locals) owner_.scratch_.valueOf(local.first) = valueOf(local.first);
  return derivation;
}

void Goal::leaveLocals(const Locals& locals, Premises premises) {
  Derivation derivation = withoutLocals(locals, premises);
  derivation.to = owner_.states_.intern(owner_.scratch_);
  conclude(derivation);
}

void Goal::leaveCall(const Locals& parameters, Premises premises) {
  Derivation derivation = withoutLocals(parameters, premises);
  ++derivation.calls;
  if (derivation.completion == Completion::Normal || derivation.completion == Completion::Return) {
    const Integer result = std::exchange(derivation.value, Integer::none());
    if (hasVariable(node_.kind())) owner_.scratch_[node_.var()] = result.isNone() ? 0 : result;
    derivation.completion = Completion::Normal;
  }
  derivation.to = owner_.states_.intern(owner_.scratch_);
  conclude(derivation);
}

void Goal::perform(Premises premises, const std::function<Completion(Execution& run)>& effect) {
  Budget budget = *owner_.budget_;
  budget.live = nullptr;
  Execution run(settings());
  Outcomes outcomes;
  run.start(owner_.state(state_), budget, outcomes);
  if (effect(run) == Completion::Halted) return halt(outcomes.front().halt, outcomes.front().unset);
  Derivation derivation = step(premises);
  derivation.to = owner_.states_.intern(run.state());
  conclude(derivation);
}

void Goal::storeAnyNumber(Var variable) {
  const State before = owner_.state(state_);
  if (!owner_.havoc_.replays(before.io())) owner_.outcomes_->markAsSample();
  for (const State& after : owner_.havoc_.statesAfter(variable, before)) {
    Derivation derivation = step({});
    derivation.to = owner_.states_.intern(after);
    conclude(derivation);
  }
}

void Goal::store(Var variable, const Integer& value, Premises premises) {
  Derivation derivation = step(premises);
  owner_.states_.load(derivation.to, owner_.scratch_);
  owner_.scratch_[variable] = value;
  derivation.to = owner_.states_.intern(owner_.scratch_);
  conclude(derivation);
}

/// Makes `term` the last premise of `derivation`, unless the search has met that goal already.
template <class IsSame>
void Goal::link(TermId term, std::size_t termHash, const Derivation& derivation, IsSame isSame) {
  auto& chain = search_.chain;
  const auto isThisGoal = [&](std::uint32_t known) {
    return isSame(chain[known].term) && chain[known].state == derivation.to;
  };
  const auto fresh = static_cast<std::uint32_t>(chain.size());
  const std::size_t hash = mixHash(termHash, static_cast<std::size_t>(derivation.to));
  const std::uint32_t place = isThisGoal(0) ? 0 : search_.met.intern(hash, fresh, isThisGoal);
  if (place == fresh) {
    chain.push_back({term, derivation.to, derivation.iterations, place_, derivation});
  }
  search_.edges.emplace_back(place_, place);
}

void Goal::continueWith(TermId term, Premises premises) {
  link(term, mixHash(1, slot(term)), step(premises), [&](TermId other) { return other == term; });
}

void Goal::call(const Node& binder, TermId argument, Premises premises) {
  // Every derivation is kept, and each level of one takes much stack.
  constexpr std::size_t deepestCall = 1000;
  constexpr std::size_t largestTerms = 8;
  if (!iterate(premises, Halt::CallFuel)) return;
  Terms& terms = owner_.terms_;
  std::size_t& mostNodes = owner_.mostNodes_;
  if (mostNodes == 0) mostNodes = mostNodesFrom(sizeOf(terms, owner_.root_), *owner_.budget_);
  const TermId scope = binder.child(arity(binder.kind()) - 1);
  const TermId body = substitute(terms, scope, binder.var(), argument);
  const std::optional<TermShape> shape = shapeOf(terms, body, mostNodes);
  if (shape) owner_.calledNodes_ += shape->nodes;
  if (!shape || owner_.depth_ > deepestCall || owner_.calledNodes_ > largestTerms * mostNodes) {
    return halt(Halt::TermSize);
  }
  Derivation derivation = step(premises);
  ++derivation.calls;
  link(body, shape->hash, derivation,
       [&](TermId other) { return sameUpToRenaming(terms, other, terms, body); });
}

/// Two derivations of one result count once, so only the first is kept.
void Goal::conclude(const Derivation& derivation) {
  auto& results = search_.results;
  if (!results.empty()) {
    const auto isThisResult = [&](std::uint32_t known) {
      const Derivation& other = owner_[results[known]];
      if (other.function != noTerm && derivation.function != noTerm) {
        return sameUpToRenaming(terms(), other.function, terms(), derivation.function);
      }
      return other.to == derivation.to && other.value == derivation.value &&
             other.completion == derivation.completion && other.exception == derivation.exception;
    };
    const auto fresh = static_cast<std::uint32_t>(results.size());
    const std::size_t hash =
        mixHash(derivation.value.hash(), static_cast<std::size_t>(derivation.to));
    if (isThisResult(0) || search_.concluded.intern(hash, fresh, isThisResult) != fresh) return;
  }
  DerivationId id = owner_.add(derivation);
  for (std::uint32_t place = place_; place != 0; place = search_.chain[place].parent) {
    Derivation parent = search_.chain[place].step;
    parent.premises.push_back(id);
    parent.completion = derivation.completion;
    parent.exception = derivation.exception;
    parent.to = derivation.to;
    parent.value = derivation.value;
    parent.function = derivation.function;
    parent.iterations = derivation.iterations;
    parent.calls += owner_[id].calls;
    id = owner_.add(parent);
  }
  results.push_back(id);
}

}  // namespace impcheck
