#include "courses/interpreters/nest_generator.hpp"

#include <algorithm>

#include "courses/interpreters/variable_names.hpp"

namespace impcheck {
namespace {

constexpr VarMask plainMask = (1U << plainVariables) - 1;

}  // namespace

NestGenerator::NestGenerator(const CaseSpace& space, Terms& terms, Random& random)
    : space_(space),
      terms_(terms),
      random_(random),
      palette_{.size = Palette::capacity},
      numbers_(space, random),
      expressions_(space, terms, random, numbers_, palette_),
      commands_(space, terms, random, numbers_, expressions_, palette_),
      evaluator_(terms, space.settings) {
  // The plain variables, then the counters of the outermost loops.
  std::copy_n(space.variables.begin(), Palette::capacity, palette_.variables.begin());
}

TermId NestGenerator::nest(std::uint64_t fuel, State& state) {
  constexpr std::size_t nodesPerLevel = 7;
  const std::size_t usual = std::clamp<std::size_t>(space_.size / nodesPerLevel, 1, 16);
  longRounds_ = 0;
  isLong_ = false;
  return start(2 + random_.below(random_.chance(5) ? 20 : usual), fuel / 2, state);
}

TermId NestGenerator::longLoop(std::uint64_t fuel, State& state) {
  // Each further digit costs ten times as much, so it is rarer.
  const std::size_t roll = random_.below(100);
  const std::uint64_t most = std::min<std::uint64_t>(fuel, roll < 60   ? 300
                                                           : roll < 92 ? 1500
                                                                       : fuel);
  longRounds_ = most - random_.below(most / (random_.chance(50) ? 8 : 2) + 1);
  isLong_ = true;
  return start(1 + random_.below(3), std::max<std::uint64_t>(1, fuel / longRounds_), state);
}

TermId NestGenerator::start(std::size_t levels, std::uint64_t room, State& state) {
  numbers_.startCase();
  for (std::size_t i = 0; i < plainVariables; ++i) state[space_.variables[i]] = numbers_.draw();
  initial_ = &state;
  now_ = state;
  loopPercent_ = random_.oneOf(std::array<std::size_t, 4>{15, 35, 35, 70});
  return level({.levelsLeft = levels, .room = room});
}

TermId NestGenerator::level(Context context) {
  if (context.levelsLeft == 0) {
    if (context.duties.size() == 1 && random_.chance(30)) return context.duties.front();
    return withDuties(work(context), context.duties);
  }
  --context.levelsLeft;
  const bool lastChance = longRounds_ != 0 && context.levelsLeft == 0;
  if (space_.constructs.has(Kind::While) && commands_.canCount() && context.room > 0 &&
      (lastChance || random_.chance(loopPercent_))) {
    return loop(std::move(context));
  }
  if (space_.constructs.has(Kind::If) && expressions_.hasConditions() && random_.chance(60)) {
    return conditional(context);
  }
  if (random_.chance(50)) {
    const TermId first = ran(work(context));
    return terms_.seq(first, level(context));
  }
  const TermId first = level(context);
  return terms_.seq(first, work(context));
}

TermId NestGenerator::conditional(const Context& context) {
  constexpr std::array<std::size_t, 8> sizes{1, 3, 3, 3, 3, 4, 5, 7};
  const TermId guard = expressions_.condition(random_.oneOf(sizes), scopeAt(context));
  const bool taken = holds(guard);
  Context other = context;
  other.levelsLeft = random_.chance(15) ? 1 : 0;
  const TermId reached = level(context);
  const TermId passed = level(std::move(other));
  return taken ? terms_.make(Kind::If, guard, reached, passed)
               : terms_.make(Kind::If, guard, passed, reached);
}

TermId NestGenerator::loop(Context context) {
  const Scope outside = scopeAt(context);
  const Var counter = space_.variables.at(plainVariables + context.loops++);
  std::uint64_t rounds = std::min<std::uint64_t>(context.room, 2 + random_.below(2));
  if (longRounds_ != 0 && (context.levelsLeft == 0 || random_.chance(60))) {
    rounds = std::exchange(longRounds_, 0);
  } else {
    context.room /= rounds;
  }
  const Counting counting = count(counter, rounds, context.loops);
  const bool resets = random_.chance(context.loops > 1 ? 65 : 30);
  for (const auto& [variable, first] : counting.starts) {
    now_[variable] = first;
    if (!resets) (*initial_)[variable] = first;
  }
  const TermId guard = isLong_ ? counting.test : varied(counting.test, outside);
  const bool delegates = context.levelsLeft == 0 || random_.chance(isLong_ ? 0 : 40);
  if (delegates) context.duties.push_back(counting.advance);
  const TermId inner = level(std::move(context));
  TermId whole =
      terms_.make(Kind::While, guard, delegates ? inner : withDuties(inner, {counting.advance}));
  for (const auto& [variable, first] : counting.starts) {
    if (resets) whole = terms_.seq(terms_.assign(variable, terms_.number(first)), whole);
  }
  return whole;
}

NestGenerator::Counting NestGenerator::count(Var counter, std::uint64_t rounds, unsigned depth) {
  constexpr unsigned deepestWithTwoCounters = 4;
  const bool canRise = space_.constructs.has(Kind::Add);
  const bool canFall = space_.constructs.has(Kind::Sub);
  const auto far = static_cast<std::int64_t>(rounds);
  const TermId read = terms_.variable(counter);
  const auto step = [&](Var variable, Kind direction) {
    const TermId old = terms_.variable(variable);
    return terms_.assign(variable, terms_.make(direction, old, terms_.number(1)));
  };
  // A bound that comes to meet the counter shows whether all of the guard is evaluated each time.
  if (canRise && canFall && depth <= deepestWithTwoCounters && random_.chance(15)) {
    const Var bound = space_.variables.at(letterVariables - depth);
    return {{{counter, 0}, {bound, 2 * far}},
            expressions_.compare(Kind::Lt, read, terms_.variable(bound)),
            withDuties(step(counter, Kind::Add), {step(bound, Kind::Sub)})};
  }
  const bool rising = !canFall || (canRise && random_.chance(60));
  return {{{counter, rising ? 0 : far}},
          expressions_.compare(rising ? Kind::Lt : Kind::Gt, read, terms_.number(rising ? far : 0)),
          step(counter, rising ? Kind::Add : Kind::Sub)};
}

/// Now and then a guard under `not`, `and` or `or` that starts out meaning the same.
TermId NestGenerator::varied(TermId guard, Scope scope) {
  const std::size_t roll = random_.below(100);
  const Node test = terms_[guard];
  if (roll < 12 && space_.constructs.has(Kind::Not) && isComparison(test.kind())) {
    return terms_.make(Kind::Not,
                       expressions_.compare(opposite(test.kind()), test.first(), test.second()));
  }
  if (roll < 75) return guard;
  const TermId other = expressions_.condition(3 + 2 * random_.below(2), scope);
  const Kind connective = holds(other) ? Kind::And : Kind::Or;
  if (!space_.constructs.has(connective)) return guard;
  return random_.chance(50) ? terms_.make(connective, guard, other)
                            : terms_.make(connective, other, guard);
}

/// Mostly an update that adds to a variable, so that running it once more or less shows.
TermId NestGenerator::work(const Context& context) {
  const Scope scope = scopeAt(context);
  const std::size_t roll = random_.below(100);
  const std::vector<Kind> sums = space_.constructs.between(Kind::Add, Kind::Sub);
  if (sums.empty() || roll < (isLong_ ? 0 : 35)) {
    return commands_.command(roll < 4 ? 1 : roll < 10 ? 12 : 2 + random_.below(4), scope);
  }
  const Var target = palette_.at(pickOne(plainMask, random_));
  TermId old = terms_.variable(target);
  if (!isLong_ && roll >= 80 && space_.constructs.has(Kind::Mul)) {
    old = terms_.make(Kind::Mul, old, terms_.number(2));  // makes the order of updates show
  }
  const VarMask others = scope.readable & ~(isLong_ ? plainMask : 0);
  const TermId added = others != 0 && random_.chance(45)
                           ? terms_.variable(palette_.at(pickOne(others, random_)))
                           : terms_.number(random_.between(1, 3));
  return terms_.assign(target, terms_.make(random_.oneOf(sums), old, added));
}

TermId NestGenerator::withDuties(TermId command, const std::vector<TermId>& duties) {
  for (const TermId duty : duties) {
    command = random_.chance(60) ? terms_.seq(command, duty) : terms_.seq(duty, command);
  }
  return command;
}

TermId NestGenerator::ran(TermId command) {
  evaluator_.run(command, now_, {}, outcomes_);
  if (outcomes_.front().isFinal()) now_ = outcomes_.front().state;
  return command;
}

bool NestGenerator::holds(TermId condition) {
  evaluator_.run(condition, now_, {}, outcomes_);
  return outcomes_.front().value == 1;
}

Scope NestGenerator::scopeAt(const Context& context) const {
  const std::size_t readable = std::min(Palette::capacity, plainVariables + context.loops);
  return {.readable = (VarMask{1} << readable) - 1,
          .writable = plainMask,
          .loops = static_cast<std::uint16_t>(context.loops)};
}

}  // namespace impcheck
