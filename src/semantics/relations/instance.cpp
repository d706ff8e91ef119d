#include "semantics/relations/instance.hpp"

#include "language/lowering/loop_parts.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/variables.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {
namespace {

using Op = RuleTerm::Op;
using Id = Instance::Id;

template <class TermOrState>
Id valueOf(TermOrState id) {
  return static_cast<Id>(id);
}

Integer truthValue(bool truth) { return truth ? 1 : 0; }

}  // namespace

Instance::Instance(ConfigurationTable& table, const RuleSet& rules)
    : table_(table),
      terms_(table.terms()),
      opensBinders_(rules.hasFunctions),
      operators_(rules.settings),
      evaluator_(makeEvaluator(Style::BigStep, terms_, rules.settings)) {
  for (const std::vector<Plan>* plans : {&rules.plans, &rules.finalPlans}) {
    for (const Plan& plan : *plans) letters_.resize(std::max(letters_.size(), plan.letters));
  }
}

void Instance::limit(const Budget& budget) {
  budget_ = budget;
  operators_.limitBits(budget.numberBits);
  obstacle_ = Halt::None;
  nodesVisited_ = 0;
}

bool Instance::begin(const Plan& plan, Configuration from) {
  std::fill_n(letters_.begin(), plan.letters, nothing);
  return match(plan.conclusion.from, from);
}

bool Instance::match(const Shape& pattern, Configuration result) {
  return pattern.term.has_value() == (result.term != noTerm) &&
         pattern.state.has_value() == (result.state != noState) &&
         (!pattern.term || match(*pattern.term, valueOf(result.term))) &&
         (!pattern.state || match(*pattern.state, valueOf(result.state)));
}

bool Instance::match(const RuleTerm& pattern, Id value) {
  if (pattern.op == Op::Letter) {
    Id& letter = letters_[pattern.letter];
    if (letter != nothing) return letter == value;
    letter = value;
    // Sorts were checked, so only the narrow ones can fail to fit.
    return pattern.sort >= RuleSort::Aexp || admits(pattern.sort, terms_.kind(TermId{value}));
  }
  if (pattern.op != Op::Syntax) return build(pattern) == value;
  const Node node = terms_[TermId{value}];
  if (node.kind() != pattern.kind) return false;
  const RuleTerm* part = pattern.parts.data();
  if (hasVariable(node.kind()) && !match(*part++, valueOf(table_.variable(node.var())))) {
    return false;
  }
  for (std::size_t i = 0; part != pattern.parts.data() + pattern.parts.size(); ++i) {
    if (!match(*part++, valueOf(node.child(i)))) return false;
  }
  return true;
}

bool Instance::passes(const Plan::Step& step) {
  if (step.action == Plan::Step::Action::Test) return compute(step.value) == 1;
  const Id value = build(step.value);
  return value != nothing &&
         match(step.pattern, value) == (step.action == Plan::Step::Action::Match);
}

std::optional<Configuration> Instance::build(const Shape& shape) {
  Configuration built;
  if (shape.term) built.term = TermId{build(*shape.term)};
  if (shape.state) built.state = StateId{build(*shape.state)};
  if ((shape.term && built.term == noTerm) || (shape.state && built.state == noState)) return {};
  return built;
}

Id Instance::build(const RuleTerm& ruleTerm) {
  if (ruleTerm.op == Op::Letter) return letters_[ruleTerm.letter];
  if (ruleTerm.op == Op::Syntax) return construct(ruleTerm);
  if (ruleTerm.op == Op::Substitute) return substituted(ruleTerm);
  if (ruleTerm.op == Op::Update) {
    const Id state = build(ruleTerm.parts[0]);
    const Integer value = compute(ruleTerm.parts[2]);
    const TermId variable{build(ruleTerm.parts[1])};
    if (state == nothing || value.isNone() || lacksSlot(variable)) return nothing;
    return valueOf(table_.updated(StateId{state}, terms_[variable].var(), value));
  }
  if (ruleTerm.sort == RuleSort::State) {  // an `if` between states
    const Integer guard = compute(ruleTerm.parts[0]);
    return guard.isNone() ? nothing : build(ruleTerm.parts[guard.isZero() ? 2 : 1]);
  }
  const Integer value = compute(ruleTerm);
  if (value.isNone()) return nothing;
  return valueOf(ruleTerm.sort == RuleSort::Num ? table_.number(value)
                                                : table_.truth(!value.isZero()));
}

Id Instance::construct(const RuleTerm& ruleTerm) {
  const bool named = hasVariable(ruleTerm.kind);
  Node node(ruleTerm.kind, named ? terms_[TermId{build(ruleTerm.parts[0])}].var() : Var{});
  for (std::size_t i = 0, part = named ? 1 : 0; part < ruleTerm.parts.size(); ++i, ++part) {
    const Id child = build(ruleTerm.parts[part]);
    if (child == nothing) return nothing;
    node.setChild(i, TermId{child});
  }
  return valueOf(table_.make(node));
}

Id Instance::substituted(const RuleTerm& ruleTerm) {
  const TermId term{build(ruleTerm.parts[0])};
  const TermId replacement{build(ruleTerm.parts[2])};
  if (term == noTerm || replacement == noTerm) return nothing;
  const std::size_t nodes = table_.sizeOf(term) * table_.sizeOf(replacement);
  constexpr std::size_t mostNodes = 1'000'000;  // the result is walked in full
  if (nodes > mostNodes) {
    undefined(Halt::SearchSize);
    return nothing;
  }
  nodesVisited_ += nodes;
  const Var variable = terms_[TermId{build(ruleTerm.parts[1])}].var();
  return valueOf(table_.intern(substitute(terms_, term, variable, replacement)));
}

Integer Instance::compute(const RuleTerm& ruleTerm) {
  switch (ruleTerm.op) {
    case Op::Letter: {
      const Node& node = terms_[TermId{letters_[ruleTerm.letter]}];
      return node.kind() == Kind::Num ? terms_.valueOf(node)
                                      : truthValue(node.kind() == Kind::True);
    }
    case Op::Numeral: return operators_.literal(ruleTerm.number);
    case Op::Syntax: return truthValue(ruleTerm.kind == Kind::True);
    case Op::Compute: return operate(ruleTerm);
    default: return decide(ruleTerm);
  }
}

Integer Instance::operate(const RuleTerm& ruleTerm) {
  Integer left = compute(ruleTerm.parts[0]);
  if (left.isNone()) return left;
  if (ruleTerm.kind == Kind::Neg) return operators_.negate(left);
  if (ruleTerm.kind == Kind::Not) return truthValue(left.isZero());
  if (ruleTerm.kind == Kind::If) return compute(ruleTerm.parts[left.isZero() ? 2 : 1]);
  if (isConnective(ruleTerm.kind))
    return left.isZero() == (ruleTerm.kind == Kind::And) ? left : compute(ruleTerm.parts[1]);
  Integer right = compute(ruleTerm.parts[1]);
  if (right.isNone()) return right;
  if (isComparison(ruleTerm.kind))
    return truthValue(Operators::compare(ruleTerm.kind, left, right));
  Integer result = operators_.arithmetic(ruleTerm.kind, left, right);
  return result.isNone() ? undefined(Operators::whyNone(ruleTerm.kind)) : result;
}

/// The built-in functions and tests, all of which have two parts.
Integer Instance::decide(const RuleTerm& ruleTerm) {
  const auto isValue = [](const RuleTerm& part) {
    return part.sort == RuleSort::Num || part.sort == RuleSort::Bool;
  };
  if (ruleTerm.op == Op::Same && isValue(ruleTerm.parts[0]) && isValue(ruleTerm.parts[1])) {
    return operate(ruleTerm);  // avoids interning the two values
  }
  const Id first = build(ruleTerm.parts[0]);
  if (first == nothing) return Integer::none();
  if (ruleTerm.op == Op::HasSort) {
    return truthValue(admits(ruleTerm.parts[1].sort, terms_.kind(TermId{first})));
  }
  const Id second = build(ruleTerm.parts[1]);
  if (second == nothing) return Integer::none();
  switch (ruleTerm.op) {
    case Op::Meaning: return evaluate(TermId{first}, StateId{second});
    case Op::Lookup: {
      if (lacksSlot(TermId{second})) return Integer::none();
      const Var variable = terms_[TermId{second}].var();
      const Integer& value = table_.read(StateId{first}, variable);
      return value.isNone() ? undefined(Halt::UnsetVariable, variable) : value;
    }
    case Op::InDomain:
      if (lacksSlot(TermId{first})) return Integer::none();
      return truthValue(!table_.read(StateId{second}, terms_[TermId{first}].var()).isNone());
    case Op::Occurs:
      nodesVisited_ += table_.sizeOf(TermId{second});
      return truthValue(
          freeVariables(terms_, TermId{second}).contains(terms_[TermId{first}].var()));
    default: return truthValue((first == second) == (ruleTerm.kind == Kind::Eq));
  }
}

Integer Instance::evaluate(TermId term, StateId state) {
  nodesVisited_ += table_.sizeOf(term);
  if (lacksSlot(term)) return Integer::none();
  evaluator_->run(term, table_.stateOf(state), budget_, evaluated_);
  const Outcome& outcome = evaluated_.front();
  if (outcome.isFinal() && outcome.function) return undefined(Halt::FunctionAsNumber);
  return outcome.isFinal() ? outcome.value : undefined(outcome.halt, outcome.unset);
}

bool Instance::iterates(Configuration from) {
  const std::optional<LoopParts> loop = loopPartsOf(terms_, from.term);
  if (!loop || !loop->testsFirst) return true;
  const Halt before = obstacle_;
  const bool holds = evaluate(loop->guard, from.state) == 1;
  obstacle_ = before;
  return holds;
}

/// Whether `term` has a free variable for which states have no slot, and if so marks it undecided.
/// That happens when a rule looks under a binder that substitution has renamed.
bool Instance::lacksSlot(TermId term) {
  if (!opensBinders_ || terms_.nameCount() <= table_.stateWidth()) return false;
  const VarSet free = freeVariables(terms_, term);
  if (free.empty() || slot(free.list().back()) < table_.stateWidth()) return false;
  undefined(Halt::SearchSize);
  return true;
}

Integer Instance::undefined(Halt why, Var unset) {
  if (!hitLimit()) obstacle_ = why;
  unset_ = unset;
  return Integer::none();
}

}  // namespace impcheck
