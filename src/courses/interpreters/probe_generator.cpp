#include "courses/interpreters/probe_generator.hpp"

#include <algorithm>

#include "courses/interpreters/variable_names.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

ProbeGenerator::ProbeGenerator(const CaseSpace& space, Terms& terms, Random& random,
                               std::size_t mostBits)
    : space_(space),
      terms_(terms),
      random_(random),
      mostBits_(mostBits),
      numbers_(random, space.settings.naturals, mostBits),
      allOperators_(space.constructs.between(Kind::Add, Kind::Mod)),
      relations_(space.constructs.between(Kind::Eq, Kind::Ne)),
      connectives_(space.constructs.between(Kind::And, Kind::Or)),
      truths_(space.constructs.between(Kind::True, Kind::False)),
      hasConditions_(space.constructs.has(Kind::If) && !relations_.empty()) {}

void ProbeGenerator::startCase(std::size_t variables, State& state) {
  numbers_.startCase();
  readable_ = variables;
  for (std::size_t i = 0; i < variables; ++i) state[space_.variables[i]] = numbers_.draw();
  // With only some of the operators, a case is more likely to nest those in a particular way.
  operators_ = allOperators_;
  if (random_.chance(50)) std::erase_if(operators_, [&](Kind) { return random_.chance(50); });
  if (operators_.empty()) operators_ = allOperators_;
  unaryPercent_ = random_.chance(25) ? 45 : 10;
  stuckPercent_ = 0;
}

TermId ProbeGenerator::leaf() {
  return random_.chance(50) ? terms_.variable(space_.variables[random_.below(readable_)])
                            : terms_.number(numbers_.draw());
}

TermId ProbeGenerator::number(std::size_t operators) {
  if (operators > 0 && space_.constructs.has(Kind::Neg) && random_.chance(unaryPercent_)) {
    return terms_.make(Kind::Neg, number(operators - 1));
  }
  if (operators == 0 || operators_.empty()) return leaf();
  const std::size_t onLeft = random_.below(operators);
  const TermId left = number(onLeft);
  const TermId right = onLeft <= 1 && random_.chance(8) ? left : number(operators - 1 - onLeft);
  return terms_.make(random_.oneOf(operators_), left, right);
}

TermId ProbeGenerator::condition(std::size_t operators) {
  if (operators > 0 && space_.constructs.has(Kind::Not) && random_.chance(unaryPercent_ + 10)) {
    return terms_.make(Kind::Not, condition(operators - 1));
  }
  if (operators > 0 && !connectives_.empty() && random_.chance(75)) {
    const std::size_t onLeft = random_.below(operators);
    const TermId left = condition(onLeft);
    const TermId right = condition(operators - 1 - onLeft);
    return terms_.make(random_.oneOf(connectives_), left, right);
  }
  if (random_.chance(stuckPercent_)) return stuckCondition();
  if (operators == 0 && !truths_.empty() && random_.chance(20)) {
    return terms_.make(random_.oneOf(truths_));
  }
  const std::size_t onLeft = random_.below(operators + 1);
  const TermId left = number(onLeft);
  const TermId right = number(operators - onLeft);
  return terms_.make(random_.oneOf(relations_), left, right);
}

/// Divides by zero, or reads a variable that no probe sets. Where neither is stuck, it is harmless.
TermId ProbeGenerator::stuckCondition() {
  TermId trap = terms_.variable(space_.variables[letterVariables - 1]);
  const std::vector<Kind> divisions = space_.constructs.between(Kind::Div, Kind::Mod);
  if (!divisions.empty() && (!space_.partialStates || random_.chance(50))) {
    const TermId dividend = leaf();
    trap = terms_.make(random_.oneOf(divisions), dividend, terms_.number(0));
  }
  const TermId other = leaf();
  return terms_.make(random_.oneOf(relations_), trap, other);
}

TermId ProbeGenerator::record(std::size_t place, TermId expression) {
  const Var result = space_.variables.at(place);
  if (terms_.sortOf(expression) == Sort::Aexp) return terms_.assign(result, expression);
  const TermId yes = terms_.assign(result, terms_.number(1));
  const TermId no = terms_.assign(result, terms_.number(2));
  return terms_.make(Kind::If, expression, yes, no);
}

TermId ProbeGenerator::expressions(State& state) {
  constexpr std::size_t nodesPerOperator = 5;
  startCase(2 + random_.below(2), state);
  stuckPercent_ = random_.chance(25) ? 30 : 0;
  const std::size_t count = 1 + random_.below(3);
  const std::size_t most = std::max<std::size_t>(1, space_.size / nodesPerOperator);
  std::vector<TermId> commands;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t operators = 1 + random_.below(most);
    const bool tests = hasConditions_ && random_.chance(45);
    commands.push_back(record(readable_ + i, tests ? condition(operators - 1) : number(operators)));
  }
  return sequenceOf(terms_, commands);
}

TermId ProbeGenerator::operatorTable(std::uint64_t serial, State& state) {
  const auto [left, right] = numbers_.pair(serial);
  state[space_.variables[0]] = left;
  state[space_.variables[1]] = right;
  const TermId x = terms_.variable(space_.variables[0]);
  const TermId y = terms_.variable(space_.variables[1]);
  std::vector<TermId> commands;
  const auto add = [&](TermId term) { commands.push_back(record(2 + commands.size(), term)); };
  if (space_.constructs.has(Kind::Neg)) add(terms_.make(Kind::Neg, x));
  for (const Kind op : allOperators_) {
    // One result that is too large, or stuck, would cost the whole table.
    const Integer result = op == Kind::Add   ? left + right
                           : op == Kind::Sub ? left - right
                                             : left * right;
    if (op != Kind::Div && op != Kind::Mod ? result.bits() <= mostBits_ : !right.isZero())
      add(terms_.make(op, x, y));
  }
  for (const Kind relation : relations_) {
    if (hasConditions_) add(terms_.make(relation, x, y));
  }
  add(terms_.number(left));
  return sequenceOf(terms_, commands);
}

TermId ProbeGenerator::deepExpression(Sort sort) {
  const std::vector<Kind>& kinds = sort == Sort::Aexp ? operators_ : connectives_;
  const auto part = [&] { return sort == Sort::Aexp ? leaf() : condition(0); };
  const std::size_t leftPercent = random_.oneOf(std::array<std::size_t, 4>{0, 0, 50, 100});
  TermId term = part();
  for (std::size_t depth = 5 + random_.below(36); depth > 0 && !kinds.empty(); --depth) {
    const Kind kind = random_.oneOf(kinds);
    const TermId other = part();
    // The deep part is never a divisor: sooner or later it would be zero.
    const bool divides = kind == Kind::Div || kind == Kind::Mod;
    term = divides || random_.chance(leftPercent) ? terms_.make(kind, term, other)
                                                  : terms_.make(kind, other, term);
  }
  return term;
}

TermId ProbeGenerator::oversized(State& state) {
  if (random_.chance(55)) {
    startCase(3, state);
    const bool tests = hasConditions_ && random_.chance(25);
    return record(3, deepExpression(tests ? Sort::Bexp : Sort::Aexp));
  }
  startCase(1 + random_.below(space_.variables.size()), state);
  std::erase_if(operators_, [](Kind kind) { return kind != Kind::Add && kind != Kind::Sub; });
  std::vector<TermId> commands(10 + random_.below(random_.chance(25) ? 130 : 40));
  for (TermId& command : commands) {
    const TermId value = number(1);
    command = record(random_.below(readable_), value);
  }
  return sequenceOf(terms_, commands);
}

}  // namespace impcheck
