#include "semantics/derivation_search.hpp"

#include "syntax/diagnostic.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {

DerivationSearch::DerivationSearch(const Terms& terms, const Settings& settings,
                                   const std::vector<BigStepRule>& rules)
    : terms_(terms), settings_(settings), operators_(settings) {
  for (const BigStepRule& rule : rules) {
    rules_.at(static_cast<std::size_t>(rule.kind)).push_back(rule);
  }
}

void DerivationSearch::run(TermId term, const State& initial, const Budget& budget,
                           Outcomes& outcomes) {
  if (contains(terms_, term, Kind::Par)) throw InputError(std::string(parNeedsSmallSteps));
  budget_ = &budget;
  outcomes_ = &outcomes;
  operators_.limitBits(budget.numberBits);
  states_.clear();
  derivations_.clear();
  commandGoals_ = 0;
  outcomes.clear();
  roots_ = solve(term, states_.intern(initial), 0);
  for (const DerivationId root : roots_) {
    states_.load((*this)[root].to, scratch_);
    outcomes.addFinal(scratch_, (*this)[root].value, (*this)[root].iterations);
  }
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
  for (std::uint32_t place = 0; place < search.chain.size(); ++place) tryRules(search, place);
  if (!findCycle(search.chain.size(), search.edges).empty()) {
    outcomes_->addHalted(Halt::Cycle);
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
  const std::size_t haltsBefore = halts_;
  const std::uint64_t iterations = goal.iterations_;
  for (const BigStepRule& rule : rules_.at(static_cast<std::size_t>(goal.node().kind()))) {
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
      state_(search.chain[place].state),
      iterations_(search.chain[place].iterations) {}

const std::vector<DerivationId>& Goal::derive(TermId term) {
  if (std::exchange(derivedTerm_, term) != term) derived_ = owner_.solve(term, state_, iterations_);
  return derived_;
}

std::vector<DerivationId> Goal::deriveAfter(DerivationId earlier, TermId term) {
  return owner_.solve(term, owner_[earlier].to, std::max(iterations_, owner_[earlier].iterations));
}

bool Goal::iterate() {
  const bool affordable = iterations_++ < owner_.budget_->fuel;
  if (!affordable) halt(Halt::Fuel);
  return affordable;
}

void Goal::halt(Halt why, Var unset) {
  owner_.outcomes_->addHalted(why, unset);
  ++owner_.halts_;
}

Derivation Goal::step(Premises premises) {
  answered_ = true;
  Derivation derivation{rule_, term_, state_, state_, Integer::none(), iterations_};
  for (const DerivationId premise : premises) {
    derivation.premises.at(derivation.premiseCount++) = premise;
    derivation.to = owner_[premise].to;
    derivation.iterations = std::max(derivation.iterations, owner_[premise].iterations);
  }
  return derivation;
}

void Goal::yield(const Integer& value, Premises premises) {
  Derivation derivation = step(premises);
  derivation.value = value;
  conclude(derivation);
}

void Goal::finish(Premises premises) { conclude(step(premises)); }

void Goal::store(Var variable, const Integer& value, Premises premises) {
  Derivation derivation = step(premises);
  owner_.states_.load(derivation.to, owner_.scratch_);
  owner_.scratch_[variable] = value;
  derivation.to = owner_.states_.intern(owner_.scratch_);
  conclude(derivation);
}

void Goal::continueWith(TermId term, Premises premises) {
  const Derivation derivation = step(premises);
  auto& chain = search_.chain;
  const auto isThisGoal = [&](std::uint32_t known) {
    return chain[known].term == term && chain[known].state == derivation.to;
  };
  const auto fresh = static_cast<std::uint32_t>(chain.size());
  const std::size_t hash = mixHash(mixHash(1, slot(term)), static_cast<std::size_t>(derivation.to));
  const std::uint32_t place = isThisGoal(0) ? 0 : search_.met.intern(hash, fresh, isThisGoal);
  if (place == fresh) {
    chain.push_back({term, derivation.to, derivation.iterations, place_, derivation});
  }
  search_.edges.emplace_back(place_, place);
}

/// Two derivations of one result count once, so only the first is kept.
void Goal::conclude(const Derivation& derivation) {
  auto& results = search_.results;
  if (!results.empty()) {
    const auto isThisResult = [&](std::uint32_t known) {
      const Derivation& other = owner_[results[known]];
      return other.to == derivation.to && other.value == derivation.value;
    };
    const auto fresh = static_cast<std::uint32_t>(results.size());
    const std::size_t hash =
        mixHash(derivation.value.hash(), static_cast<std::size_t>(derivation.to));
    if (isThisResult(0) || search_.concluded.intern(hash, fresh, isThisResult) != fresh) return;
  }
  DerivationId id = owner_.add(derivation);
  for (std::uint32_t place = place_; place != 0; place = search_.chain[place].parent) {
    Derivation parent = search_.chain[place].step;
    parent.premises.at(parent.premiseCount++) = id;
    parent.to = derivation.to;
    parent.iterations = derivation.iterations;
    id = owner_.add(parent);
  }
  results.push_back(id);
}

}  // namespace impcheck
