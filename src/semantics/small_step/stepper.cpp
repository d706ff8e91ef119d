#include "semantics/small_step/stepper.hpp"

#include "language/lowering/lowering.hpp"
#include "language/messages/limits.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

Completion completionOf(const Terms& terms, TermId term) {
  const Kind kind = terms.kind(term);
  if (!isIn(kind, Family::Abrupt)) return Completion::Normal;
  if (kind == Kind::Break) return Completion::Break;
  if (kind == Kind::Continue) return Completion::Continue;
  if (kind == Kind::Exit) return Completion::Exit;
  if (kind == Kind::Throw || kind == Kind::ThrowNamed) return Completion::Throw;
  const bool returns = kind == Kind::Return && terms.kind(terms[term].first()) == Kind::Num;
  return returns ? Completion::Return : Completion::Normal;
}

Stepper::Stepper(Terms& terms, const Settings& settings, const std::vector<StepRule>& rules)
    : terms_(terms), settings_(settings), execution_(settings), reduction_(terms, execution_) {
  for (const StepRule& rule : rules) rules_[rule.kind].push_back(rule);
}

TermId Stepper::termOf(const Value& value, Sort sort) {
  if (sort != Sort::Array) return numeral(value.number());
  const Array zeros;
  const Array& array = value.isArray() ? value.array() : zeros;
  std::vector<Node> entries;
  for (const auto& [index, cell] : array.cells())
    entries.emplace_back(Kind::Entry, numeral(index), numeral(cell));
  const TermId list =
      listOf(entries, make(Node(Kind::Nil)), [&](const Node& node) { return make(node); });
  return make(Node(Kind::ArrayOf, list, numeral(array.otherwise())));
}

TermId Stepper::start(TermId term, const Budget& budget, const State& initial) {
  made_.clear();
  budget_ = budget;
  budget_.live = nullptr;
  startNodes_ = 0;
  hasSampled_ = hasJumps_ = false;
  bool hasHavoc = false;
  const TermId apart = withScopesApart(terms_, term, settings_.scope);
  const TermId made = rebuild(terms_, apart, [&](TermId, const Node& node) {
    ++startNodes_;
    hasJumps_ = hasJumps_ || node.kind() == Kind::Break || node.kind() == Kind::Continue;
    hasHavoc = hasHavoc || node.kind() == Kind::Havoc;
    const bool isUnnamed =
        node.kind() == Kind::ThrowNamed && exceptionOf(terms_, node) == unnamedException;
    return make(isUnnamed ? Node(Kind::Throw) : node);
  });
  if (hasHavoc) havoc_ = {terms_, term, initial, settings_, budget};
  return made;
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
  afterStates_.clear();
  execution_.start(state, budget_, evaluated_);
  obstacle_ = Halt::None;
  trail_.assign(1, {});
  collect(term, 0);
  for (State& after : afterStates_) after.resize(state.width(), State::blank(settings_));
  return levels_[0];
}

void Stepper::collect(TermId term, std::size_t level) {
  if (levels_.size() == level) levels_.emplace_back();
  levels_[level].clear();
  Redex redex(*this, term, level);
  if (redex.node().kind() == Kind::Abort) note(Halt::Abort, {});
  const bool declares = redex.node().kind() == Kind::Procedures;
  if (declares) declarations_.push_back(redex.node().first());
  for (const StepRule& rule : rules_[redex.node().kind()]) {
    redex.rule_ = rule.name;
    rule.apply(redex);
  }
  if (declares) declarations_.pop_back();
  //  <c, s> → <throw, s>   under `errors raise`, if an operand of c divides by zero
  if (dividedByZero_ && (level == 0 || terms_.sortOf(term) == Sort::Com)) [[unlikely]] {
    dividedByZero_ = false;
    redex.rule_ = "raise";
    redex.stepTo(make(Node(Kind::Throw)));
  }
}

/// A step that was cut off outranks one that never ends, that one outranks one that drops the
/// run, and last comes one that is impossible, which only blocks its own thread.
void Stepper::note(Halt why, Var unset) {
  if (why == Halt::DivisionByZero && settings_.errorsRaise) {
    dividedByZero_ = true;
    return;
  }
  if (obstacle_ != Halt::None && (why < Halt::Dropped || why <= obstacle_)) return;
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

Integer Redex::evaluate(TermId expression) {
  const Outcome& run = owner_.evaluated_.front();
  const std::uint64_t callsBefore = run.calls;
  Integer value = owner_.reduction_.reduce(Lowered(owner_.terms_, expression, settings()).term());
  calls_ += run.calls - callsBefore;
  if (value.isNone()) halt(run.halt, run.unset);
  return value;
}

const Integer& Redex::evaluateFirst() {
  if (!std::exchange(evaluated_, true)) value_ = evaluate(node_.first());
  return value_;
}

std::optional<Value> Redex::valueOf(TermId expression) {
  return owner_.execution_.valueOf(terms(), expression,
                                   [&](TermId part) { return evaluate(part); });
}

TermId Redex::evaluateToTerm(TermId expression) {
  const std::optional<Value> value = valueOf(expression);
  if (!value) return noTerm;
  if (value->isArray() && value->array().cells().size() > limits::height) {
    halt(Halt::TermSize);
    return noTerm;
  }
  return owner_.termOf(*value, terms().sortOf(expression));
}

bool Redex::hasValuesAsOperands() const {
  return std::ranges::none_of(operandsOf(terms(), node_),
                              [&](TermId operand) { return owner_.valueOf(operand).isNone(); });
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
  stepTo(owner_.numeral(value));
}

void Redex::store(Var variable, const Integer& value) {
  answer({.redex = term_, .written = variable, .value = value, .calls = calls_});
}

void Redex::stepToCall(TermId next) {
  // Each step walks down through every pending call, which takes time and stack.
  constexpr std::size_t deepestCall = 2000;
  if (level_ > deepestCall) return halt(Halt::CallDepth);
  answer({.next = next, .redex = term_, .calls = calls_ + 1});
}

void Redex::perform(const std::function<Completion(Execution& run)>& effect) {
  Execution run(settings());
  Outcomes outcomes;
  run.start(state(), owner_.budget_, outcomes);
  if (effect(run) == Completion::Halted) return halt(outcomes.front().halt, outcomes.front().unset);
  answer(
      {.redex = term_, .calls = calls_, .after = &owner_.afterStates_.emplace_back(run.state())});
}

void Redex::storeAnyNumber(Var variable) {
  if (!owner_.havoc_.replays(state().io())) owner_.hasSampled_ = true;
  for (State& after : owner_.havoc_.statesAfter(variable, state())) {
    const Integer taken = after[variable];
    answer({.redex = term_,
            .after = &owner_.afterStates_.emplace_back(std::move(after)),
            .chosen = taken});
  }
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

void Redex::finishInsideWithZero(std::size_t child, Var variable) {
  for (Transition transition : premises(child)) {
    if (transition.next != noTerm) continue;
    State& after = owner_.afterStates_.emplace_back(state());
    transition.applyTo(after);
    after[variable] = 0;
    transition.value = Integer::none();
    transition.after = &after;
    answer(std::move(transition));
  }
}

void Redex::stepInsideOperand() {
  const std::vector<TermId> operands = operandsOf(terms(), node_);
  const auto open = std::ranges::find_if(
      operands, [&](TermId operand) { return owner_.valueOf(operand).isNone(); });
  if (open == operands.end()) return;
  if (terms().kind(*open) == Kind::Fun) return halt(Halt::FunctionStored);
  steppedChild_ = SIZE_MAX;
  owner_.collect(*open, level_ + 1);
  for (Transition transition : owner_.levels_[level_ + 1]) {
    auto next = operands.begin();
    const auto image = [&](TermId operand) { return next++ == open ? transition.next : operand; };
    transition.next =
        make(withOperands(terms(), node_, image, [&](const Node& part) { return make(part); }));
    answer(std::move(transition));
  }
}

void Redex::stepInsideLocal(std::string_view whenDone) {
  const std::string_view whenNotDone = rule_;
  const Var x = node_.var();
  const Value inner = valueOf(node_.first()).value();
  const Value outer = owner_.execution_.exchange(x, inner);
  for (Transition transition : premises(1)) {
    Value now = inner;
    if (transition.after != nullptr) now = std::exchange(transition.after->valueOf(x), outer);
    if (!transition.value.isNone() && transition.written == x)
      now = Value(std::exchange(transition.value, Integer::none()));
    rule_ = transition.next == noTerm ? whenDone : whenNotDone;
    if (transition.next != noTerm) {
      const TermId value =
          now == inner ? node_.first() : owner_.termOf(now, terms().sortOf(node_.first()));
      transition.next = make(Node(Kind::Local, x, value, transition.next));
    }
    answer(std::move(transition));
  }
  owner_.execution_.exchange(x, outer);
}

}  // namespace impcheck
