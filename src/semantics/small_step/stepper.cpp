#include "semantics/small_step/stepper.hpp"

#include "language/lowering/lowering.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

Stepper::Stepper(Terms& terms, const Settings& settings, const std::vector<StepRule>& rules)
    : terms_(terms), settings_(settings), execution_(settings), reduction_(terms, execution_) {
  for (const StepRule& rule : rules) rules_[rule.kind].push_back(rule);
}

TermId Stepper::make(const Node& node) {
  const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(node);
  const auto fresh = static_cast<std::uint32_t>(terms_.size());
  const std::uint32_t id =
      made_.intern(mixHash(mixHash(1, words[0]), words[1]), fresh,
                   [&](std::uint32_t known) { return terms_[TermId{known}] == node; });
  return id == fresh ? terms_.add(node) : TermId{id};
}

TermId Stepper::start(TermId term, const Budget& budget) {
  made_.clear();
  budget_ = budget;
  startNodes_ = 0;
  return rebuild(terms_, term, [&](TermId, const Node& node) {
    ++startNodes_;
    return make(node);
  });
}

/// Passes the nodes of `term` that are newer than the first `madeBefore` through `make`.
TermId Stepper::makeAll(TermId term, std::size_t madeBefore) {
  if (slot(term) < madeBefore) return term;
  Node node = terms_[term];
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    node.setChild(i, makeAll(node.child(i), madeBefore));
  }
  return make(node);
}

const std::vector<Transition>& Stepper::successors(TermId term, const State& state) {
  state_ = &state;
  execution_.start(state, budget_, evaluated_);
  obstacle_ = Halt::None;
  trail_.assign(1, {});
  collect(term, 0);
  return levels_[0];
}

void Stepper::collect(TermId term, std::size_t level) {
  if (levels_.size() == level) levels_.emplace_back();
  levels_[level].clear();
  Redex redex(*this, term, level);
  if (redex.node().kind() == Kind::Abort) note(Halt::Abort, {});
  for (const StepRule& rule : rules_[redex.node().kind()]) {
    redex.rule_ = rule.name;
    rule.apply(redex);
  }
}

/// A step that was cut off outranks one that never ends, and that one outranks one that is
/// impossible, which only blocks its own thread.
void Stepper::note(Halt why, Var unset) {
  if (obstacle_ != Halt::None && (why < Halt::Cycle || why <= obstacle_)) return;
  obstacle_ = why;
  unset_ = unset;
}

std::vector<std::string_view> Stepper::rulesOf(const Transition& transition) const {
  std::vector<std::string_view> rules;
  for (std::uint32_t link = transition.trail; link != 0; link = trail_[link].premise) {
    rules.push_back(trail_[link].rule);
  }
  return rules;
}

Integer Stepper::valueOf(TermId term) const {
  const Kind kind = terms_.kind(term);
  if (kind == Kind::Num) return execution_.operators().literal(terms_.valueOf(terms_[term]));
  return kind == Kind::True ? 1 : kind == Kind::False ? 0 : Integer::none();
}

const Integer& Redex::evaluateFirst() {
  if (!std::exchange(evaluated_, true)) {
    const std::uint64_t callsBefore = owner_.evaluated_.front().calls;
    value_ = owner_.reduction_.reduce(Lowered(owner_.terms_, node_.first()).term());
    calls_ = owner_.evaluated_.front().calls - callsBefore;
    if (value_.isNone()) halt(owner_.evaluated_.front().halt, owner_.evaluated_.front().unset);
  }
  return value_;
}

void Redex::answer(Transition transition) {
  owner_.trail_.push_back({rule_, transition.trail});
  transition.trail = static_cast<std::uint32_t>(owner_.trail_.size() - 1);
  owner_.levels_[level_].push_back(std::move(transition));
}

void Redex::stepTo(TermId next, bool iterates) {
  answer({.next = next, .redex = term_, .iterates = iterates, .calls = calls_});
}

void Redex::stepToValue(const Integer& value) {
  Terms& terms = owner_.terms_;
  if (terms.sortOf(term_) == Sort::Bexp) {
    return stepTo(make(Node(value.isZero() ? Kind::False : Kind::True)));
  }
  if (!value.isSmall()) return stepTo(terms.number(value));
  const Terms::Mark mark = terms.mark();
  const Node numeral = terms[terms.number(value)];
  terms.release(mark);
  stepTo(make(numeral));
}

void Redex::store(Var variable, const Integer& value) {
  answer({.redex = term_, .written = variable, .value = value, .calls = calls_});
}

void Redex::call(const Node& binder, TermId argument) {
  Terms& terms = owner_.terms_;
  const std::size_t madeBefore = terms.size();
  const TermId scope = binder.child(arity(binder.kind()) - 1);
  const TermId body = substitute(terms, scope, binder.var(), argument);
  if (level_ > deepestEvaluation ||
      !shapeOf(terms, body, mostNodesFrom(owner_.startNodes_, owner_.budget_))) {
    return halt(Halt::TermSize);
  }
  answer({.next = owner_.makeAll(body, madeBefore), .redex = term_, .calls = 1});
}

const std::vector<Transition>& Redex::premises(std::size_t child) {
  if (std::exchange(steppedChild_, child) != child) owner_.collect(node_.child(child), level_ + 1);
  return owner_.levels_[level_ + 1];
}

void Redex::stepInside(std::size_t child) {
  for (Transition transition : premises(child)) {
    if (transition.next == noTerm) continue;
    Node rewritten = node_;
    rewritten.setChild(child, transition.next);
    transition.next = make(rewritten);
    answer(std::move(transition));
  }
}

void Redex::finishInside(std::size_t child, TermId next) {
  for (Transition transition : premises(child)) {
    if (transition.next != noTerm) continue;
    transition.next = next;
    answer(std::move(transition));
  }
}

}  // namespace impcheck
