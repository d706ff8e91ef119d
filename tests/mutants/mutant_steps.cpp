#include "mutants/mutant_steps.hpp"

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

Integer wrapped(const Integer& value, unsigned bits) {
  if (value.bits() < bits) return value;
  const Integer half = Integer::power(2, bits - 1);
  return (value + half).remainder(half * 2, Rounding::Floor) - half;
}

}  // namespace

void MutantSteps::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
  const ScratchTerms scratch(terms_);
  run_.start(initial, budget, outcomes);
  following_.clear();
  unfolded_.clear();
  watched_.focus = spin_ = noTerm;
  unfoldings_ = iterations_ = idleSteps_ = 0;
  // A wrong rule can spin without spending fuel. The right ones never take this many steps.
  const std::uint64_t patience = 10 * sizeOf(terms_, term);
  while (term != noTerm) {
    if (iterations_ > budget.fuel || ++idleSteps_ > patience) {
      run_.halt(Halt::Fuel);
      break;
    }
    term = step(term);
  }
}

TermId MutantSteps::step(TermId focus) {
  const std::size_t first = bug_ == Bug::SeqSwapped ? 1 : 0;
  while (terms_.kind(focus) == Kind::Seq) {
    following_.push_back(terms_[focus].child(1 - first));
    focus = terms_[focus].child(first);
  }
  if (bug_ == Bug::SeqLeftNested3 && following_.size() >= 3) {
    following_.erase(following_.begin() + 1);
    return focus;
  }
  const Node node = terms_[focus];
  if (node.kind() == Kind::Assign) return assign(node);
  if (node.kind() == Kind::If) return branch(node);
  return node.kind() == Kind::While ? loop(focus) : done();
}

TermId MutantSteps::done() {
  if (following_.empty()) return noTerm;
  const TermId next = following_.back();
  following_.pop_back();
  return next;
}

TermId MutantSteps::assign(const Node& assignment) {
  Integer value = expressions_.reduce(assignment.first());
  if (value.isNone()) return noTerm;
  // The innermost `;` around an assignment uses [seq2], and each further one uses [seq1].
  const bool lost = (bug_ == Bug::SeqDoneDropsState && !following_.empty()) ||
                    (bug_ == Bug::SeqDropsState && following_.size() >= 2) ||
                    (bug_ == Bug::AssignNoopWhenSelfReferential &&
                     freeVariables(terms_, assignment.first()).contains(assignment.var()));
  if (bug_ == Bug::AssignWraps32) value = wrapped(value, 32);
  if (bug_ == Bug::AssignWraps64) value = wrapped(value, 64);
  if (bug_ == Bug::Assign1000 && value == 1000) value = 0;
  if (!lost) run_.write(assignment.var(), value);
  return done();
}

TermId MutantSteps::branch(const Node& conditional) {
  const Integer value = expressions_.reduce(conditional.first());
  if (value.isNone()) return noTerm;
  bool holds = !value.isZero();
  const Node guard = terms_[conditional.first()];
  if (bug_ == Bug::IfBranchesSwapped) holds = !holds;
  if (bug_ == Bug::IfLeStrict && guard.kind() == Kind::Le) {
    holds = expressions_.reduce(guard.first()) < expressions_.reduce(guard.second());
  }
  return holds ? conditional.second() : conditional.third();
}

TermId MutantSteps::loop(TermId command) {
  if (repeats(command)) {
    run_.halt(Halt::Cycle);
    return noTerm;
  }
  const Integer guard = expressions_.reduce(terms_[command].first());
  if (guard.isNone()) return noTerm;
  if (!guard.isZero()) {
    ++iterations_;
    idleSteps_ = 0;
  }
  for (const auto& [known, result] : unfolded_) {
    if (known == command) return result;
  }
  return unfolded_.emplace_back(command, unfolding(command)).second;
}

/// Brent's cycle detection, over the configurations at which a loop is unfolded.
bool MutantSteps::repeats(TermId focus) {
  if (focus == watched_.focus && run_.state() == watched_.state &&
      following_ == watched_.following) {
    return true;
  }
  if (std::has_single_bit(++unfoldings_)) {
    watched_.focus = focus;
    watched_.following = following_;
    watched_.state = run_.state();
  }
  return false;
}

TermId MutantSteps::unfolding(TermId command) {
  const TermId b = terms_[command].first();
  const TermId c = terms_[command].second();
  switch (bug_) {
    case Bug::WhileRunsOnce: return ifThen(b, c);
    case Bug::WhileAsDoWhile: return terms_.seq(c, ifThen(b, command));
    case Bug::WhileOrderSwapped: return ifThen(b, terms_.seq(command, c));
    case Bug::WhileStaleGuard: return ifThen(b, terms_.seq(c, terms_.seq(c, command)));
    case Bug::WhileThirdIterationHangs:
      return ifThen(b, terms_.seq(c, ifThen(b, terms_.seq(c, hangIf(b)))));
    case Bug::NestedLoopHangs:
      return ifThen(b,
                    terms_.seq(c, reuseOrAdd(terms_, command, Node(Kind::While, b, trapped(c)))));
    default: return ifThen(b, terms_.seq(c, command));
  }
}

TermId MutantSteps::ifThen(TermId guard, TermId command) {
  return terms_.make(Kind::If, guard, command, terms_.skip());
}

TermId MutantSteps::hangIf(TermId guard) {
  if (spin_ == noTerm) {
    const TermId always = terms_.truth(true);
    spin_ = terms_.make(Kind::While, always, terms_.skip());
  }
  return ifThen(guard, spin_);
}

/// Makes the outermost loops of a command hang instead of iterating twice.
TermId MutantSteps::trapped(TermId command) {
  Node node = terms_[command];
  if (node.kind() == Kind::While) {
    const TermId trap = hangIf(node.first());
    const Node body = terms_[node.second()];
    if (body.kind() == Kind::Seq && sameTerm(terms_, body.second(), trap)) return command;
    node.setChild(1, terms_.seq(node.second(), trap));
  } else if (node.kind() == Kind::Seq || node.kind() == Kind::If) {
    for (std::size_t i = node.kind() == Kind::If ? 1 : 0; i < arity(node.kind()); ++i) {
      node.setChild(i, trapped(node.child(i)));
    }
  }
  return reuseOrAdd(terms_, command, node);
}

}  // namespace impcheck
