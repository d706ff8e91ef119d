#include "testing/generate/command_generator.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

// The nodes of `while i < 3 do i := i + 1`, and what `i := 0; ` adds to them.
constexpr std::size_t bareLoopNodes = 8;
constexpr std::size_t resetNodes = 3;
// With this many, a loop's body has room for another loop that resets its counter.
constexpr std::size_t nestingNodes = 2 * (bareLoopNodes + resetNodes) + 1;

std::optional<Kind> loopThatTestsLast(const Constructs& constructs) {
  for (const Kind kind : constructs.members()) {
    if (!loopLayoutOf(kind).value_or(LoopLayout()).testsFirst) return kind;
  }
  return {};
}

}  // namespace

CommandGenerator::CommandGenerator(const CaseSpace& space, Terms& terms, Random& random,
                                   NumberSource& numbers, ExpressionGenerator& expressions,
                                   const Palette& palette)
    : constructs_(space.constructs),
      terms_(terms),
      random_(random),
      numbers_(numbers),
      expressions_(expressions),
      palette_(palette),
      canCount_(expressions.hasComparisons() && constructs_.has(Kind::Assign) &&
                constructs_.has(Kind::Seq) && constructs_.has(Kind::Var) &&
                (constructs_.has(Kind::Add) || constructs_.has(Kind::Sub))),
      testingLast_(loopThatTestsLast(constructs_)),
      families_(space, terms, random, *this, expressions, palette),
      others_(constructs_, Sort::Com, [&](Kind kind) {
        const Constructs guided{Kind::Skip, Kind::Abort, Kind::Assign, Kind::Seq,
                                Kind::If,   Kind::While, Kind::Choice, Kind::Par};
        return guided.has(kind) || kind == testingLast_ || families_.guides(kind);
      }) {}

TermId CommandGenerator::loopTestingLast(TermId body, TermId exit) {
  const LoopLayout layout = loopLayoutOf(*testingLast_).value();
  Node node(*testingLast_);
  node.setChild(layout.body, body);
  node.setChild(layout.guard, exit);
  return terms_.add(node);
}

TermId CommandGenerator::command(std::size_t nodes, Scope scope) {
  if (families_.isPossible()) [[unlikely]] {
    if (const TermId drawn = families_.command(nodes, scope); drawn != noTerm) return drawn;
  }
  if (nodes <= 1) return smallest(scope);
  if (others_.isDue(random_, scope)) {
    return others_.draw(terms_, random_, palette_, nodes, scope, [&](Sort sort, std::size_t share) {
      return sort == Sort::Com ? command(share, scope) : expressions_.ofSort(sort, share, scope);
    });
  }
  if (nodes >= bareLoopNodes && canCount_ && scope.writable != 0 && constructs_.has(Kind::While)) {
    const std::size_t percent = scope.loops == 0   ? (nodes >= nestingNodes ? 42 : 30)
                                : scope.loops == 1 ? (nodes >= bareLoopNodes + resetNodes ? 42 : 12)
                                                   : 8;
    if (random_.chance(percent)) return countingLoop(nodes, scope);
  }
  const auto weight = [&](Kind kind, bool fits, std::size_t value) {
    return fits && constructs_.has(kind) ? value : 0;
  };
  const bool tests = expressions_.hasConditions();
  const std::size_t assign = weight(Kind::Assign, scope.writable != 0,
                                    nodes < 5    ? 400
                                    : nodes < 9  ? 110
                                    : nodes < 14 ? 20
                                                 : 3);
  const std::size_t sequence = assign + weight(Kind::Seq, nodes >= 3, nodes < 5 ? 10 : 65);
  const std::size_t branch = sequence + weight(Kind::If, tests && nodes >= 4, nodes < 8 ? 8 : 32);
  const std::size_t loop =
      branch + weight(Kind::While, tests && nodes >= 3, scope.loops == 0 ? 7 : 3);
  const std::size_t choice = loop + weight(Kind::Choice, nodes >= 3, scope.loops == 0 ? 25 : 10);
  const std::size_t total = choice + weight(Kind::Par, nodes >= 3, scope.loops == 0 ? 20 : 4);
  if (total == 0) return smallest(scope);
  const std::size_t roll = random_.below(total);
  if (roll < assign) return assignment(nodes, scope);
  if (roll < sequence) return pair(Kind::Seq, nodes, scope);
  if (roll < branch) return conditional(nodes, scope);
  if (roll < loop) return unguidedLoop(nodes, scope);
  return pair(roll < choice ? Kind::Choice : Kind::Par, nodes, scope);
}

TermId CommandGenerator::smallest(Scope scope) {
  if (constructs_.has(Kind::Abort) && random_.chance(15)) return terms_.make(Kind::Abort);
  const bool assigns = !constructs_.has(Kind::Skip) && scope.writable != 0;
  return assigns ? assignment(2, scope) : terms_.skip();
}

TermId CommandGenerator::assignment(std::size_t nodes, Scope scope) {
  const Var target = palette_.at(pickOne(scope.writable, random_));
  return terms_.assign(target, expressions_.number(nodes - 1, scope));
}

TermId CommandGenerator::pair(Kind kind, std::size_t nodes, Scope scope) {
  const std::size_t least = nodes >= 7 && random_.chance(90) ? 2 : 1;
  const std::size_t firstNodes = least + random_.below(nodes - 2 * least);
  const TermId first = command(firstNodes, scope);
  return terms_.make(kind, first, command(nodes - 1 - firstNodes, scope));
}

std::size_t CommandGenerator::guardNodes(std::size_t most) {
  constexpr std::array<std::size_t, 12> sizes{1, 3, 3, 3, 3, 3, 3, 4, 5, 7, 8, 11};
  return std::min(most, random_.oneOf(sizes));
}

TermId CommandGenerator::conditional(std::size_t nodes, Scope scope) {
  const std::size_t guardSize = guardNodes(nodes - 3);
  const std::size_t rest = nodes - 1 - guardSize;
  const std::size_t firstNodes = 1 + random_.below(rest - 1);
  const TermId guard = expressions_.condition(guardSize, scope);
  const TermId first = command(firstNodes, scope);
  return terms_.make(Kind::If, guard, first, command(rest - firstNodes, scope));
}

TermId CommandGenerator::unguidedLoop(std::size_t nodes, Scope scope) {
  const std::size_t guardSize = guardNodes(nodes - 2);
  Scope inside = scope.inLoop();
  // A guard over the one variable that the body writes has a fair chance of turning false.
  if (scope.writable != 0 && random_.chance(50)) {
    scope.readable = inside.writable = pickOne(scope.writable, random_);
  }
  const TermId guard = expressions_.condition(guardSize, scope);
  const TermId body = families_.loopBody(nodes - 1 - guardSize, inside);
  return testsLast() ? loopTestingLast(body, guard) : terms_.make(Kind::While, guard, body);
}

CommandGenerator::Counter CommandGenerator::counter(VarMask variable, unsigned loops) {
  Counter counter{.variable = variable};
  counter.rising =
      !constructs_.has(Kind::Sub) || (constructs_.has(Kind::Add) && random_.chance(55));
  counter.stride = random_.chance(88) ? 1 : random_.between(2, 3);
  // A few loops are long, for faults that need many iterations.
  const bool isLong = loops == 0 && random_.chance(2);
  const std::int64_t rounds =
      isLong ? random_.between(5, 90) : random_.between(1, loops == 0 ? 4 : 3);
  const std::int64_t low = random_.chance(70) ? 0 : numbers_.allowed(random_.between(-2, 2));
  const std::int64_t high = low + rounds * counter.stride;
  counter.start = counter.rising ? low : high;
  counter.bound = counter.rising ? high : low;
  return counter;
}

/// Removes the variables that the guard relies on from those that `body` may write.
TermId CommandGenerator::guard(const Counter& counter, Scope& body) {
  const std::size_t roll = random_.below(100);
  const Kind strict = counter.rising ? Kind::Lt : Kind::Gt;
  const Kind relation = roll < 65   ? strict
                        : roll < 95 ? (counter.rising ? Kind::Le : Kind::Ge)
                                    : Kind::Ne;
  const VarMask others = body.readable & ~counter.variable;
  const VarMask limit = others != 0 && random_.chance(12) ? pickOne(others, random_) : 0;
  if (random_.chance(96)) body.writable &= ~(counter.variable | limit);
  const TermId read = terms_.variable(palette_.at(counter.variable));
  return expressions_.compare(
      relation, read,
      limit != 0 ? terms_.variable(palette_.at(limit)) : terms_.number(counter.bound));
}

TermId CommandGenerator::advance(const Counter& counter) {
  const Var variable = palette_.at(counter.variable);
  const bool halves = !counter.rising && constructs_.has(Kind::Div) && random_.chance(15);
  const Kind op = halves ? Kind::Div : counter.rising ? Kind::Add : Kind::Sub;
  const TermId read = terms_.variable(variable);
  return terms_.assign(variable,
                       terms_.make(op, read, terms_.number(counter.stride + (halves ? 1 : 0))));
}

TermId CommandGenerator::round(const Counter& counter, std::size_t spare, Scope body) {
  const TermId step = advance(counter);
  if (spare == 0) return step;
  const TermId work = families_.loopBody(spare - 1, body);
  // A `continue` that skips the advance mostly makes the loop endless.
  const bool skips = constructs_.has(Kind::Continue) && contains(terms_, work, Kind::Continue);
  return random_.chance(skips ? 10 : 70) ? terms_.seq(work, step) : terms_.seq(step, work);
}

TermId CommandGenerator::afterReset(const Counter& counter, TermId loop) {
  return terms_.seq(terms_.assign(palette_.at(counter.variable), terms_.number(counter.start)),
                    loop);
}

TermId CommandGenerator::countingLoop(std::size_t nodes, Scope scope) {
  const Counter count = counter(pickOne(scope.writable, random_), scope.loops);
  const bool resets =
      nodes >= bareLoopNodes + resetNodes && random_.chance(scope.loops == 0 ? 75 : 92);
  std::size_t spare = nodes - bareLoopNodes - (resets ? resetNodes : 0);
  Scope inside = scope.inLoop();
  TermId test = guard(count, inside);
  if (spare >= 6 && constructs_.has(Kind::And) && random_.chance(8)) {
    test = terms_.make(Kind::And, test, expressions_.condition(3, scope));
    spare -= 4;
  }
  const TermId body = round(count, spare, inside);
  const TermId loop = testsLast() ? loopTestingLast(body, terms_.make(Kind::Not, test))
                                  : terms_.make(Kind::While, test, body);
  return resets ? afterReset(count, loop) : loop;
}

}  // namespace impcheck
