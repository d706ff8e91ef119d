// The loops of `sugar`, and guarded commands.

#include <algorithm>

#include "language/terms/lists.hpp"
#include "testing/generate/command_generator.hpp"

namespace impcheck {

TermId FamilyGenerator::forLoop(Kind kind, std::size_t nodes, Scope scope) {
  if (scope.writable == 0) return noTerm;
  const VarMask counter = pickOne(scope.writable, random_);
  const auto limit = [&](std::int64_t usual) {
    return random_.chance(70) ? terms_.number(usual) : expressions_.number(fewNodes(4), scope);
  };
  const std::int64_t low = random_.between(0, 1);
  TermId from = limit(low);
  TermId to = limit(low + random_.between(0, scope.loops == 0 ? 3 : 2));
  if (constructOf(kind).name == "downto") std::swap(from, to);
  Scope inside = scope.inLoop();
  // A body that writes the counter or the bound is rare, since it may keep the loop from ending.
  if (random_.chance(88)) inside.writable &= ~counter;
  const TermId body = loopBody(nodesAfter(nodes, 3), inside);
  return terms_.add(Node(kind, palette_.at(counter), from, to, body));
}

TermId FamilyGenerator::doWhile(Kind kind, std::size_t nodes, Scope scope) {
  constexpr std::size_t countingNodes = 11;
  if (!expressions_.hasConditions()) return noTerm;
  Scope inside = scope.inLoop();
  if (nodes < countingNodes || !commands_.canCount() || scope.writable == 0 || random_.chance(8)) {
    const TermId test = expressions_.condition(std::min<std::size_t>(nodes - 2, 3), scope);
    return terms_.make(kind, loopBody(nodesAfter(nodes, 4), inside), test);
  }
  const auto counter = commands_.counter(pickOne(scope.writable, random_), scope.loops);
  const TermId test = commands_.guard(counter, inside);
  const TermId body = commands_.round(counter, nodes - countingNodes, inside);
  return commands_.afterReset(counter, terms_.make(kind, body, test));
}

/// Most have guards that leave no gap, as `x <= y` and `x >= y` do, since a gap is stuck.
TermId FamilyGenerator::guardedIf(Kind kind, std::size_t nodes, Scope scope) {
  constexpr std::size_t armNodes = 4;
  if (!expressions_.hasComparisons()) return noTerm;
  std::vector<TermId> guards;
  if (random_.chance(70)) {
    constexpr std::array<std::array<Kind, 2>, 4> covers{
        {{Kind::Le, Kind::Ge}, {Kind::Ge, Kind::Le}, {Kind::Lt, Kind::Ge}, {Kind::Ne, Kind::Le}}};
    const TermId left = expressions_.number(1, scope);
    const TermId right = expressions_.number(1, scope);
    for (const Kind relation : random_.oneOf(covers))
      guards.push_back(expressions_.compare(relation, left, right));
  } else if (uses(Kind::True) && random_.chance(60)) {
    guards.push_back(terms_.truth(true));
  }
  if (guards.size() < 2 || (nodes >= 16 && random_.chance(50))) {
    const TermId further = expressions_.condition(3, scope);
    guards.insert(random_.chance(50) ? guards.begin() : guards.end(), further);
  }
  std::vector<Node> arms;
  arms.reserve(guards.size());
  const std::size_t share = nodesAfter(nodes / guards.size(), armNodes);
  for (const TermId guard : guards)
    arms.emplace_back(Kind::Arm, guard, commands_.command(std::max<std::size_t>(share, 2), scope));
  return terms_.make(kind, listOf(terms_, arms));
}

/// Every arm moves one counter, so the loop ends whichever is chosen.
TermId FamilyGenerator::guardedDo(Kind kind, std::size_t nodes, Scope scope) {
  constexpr std::size_t armNodes = 9;
  if (!expressions_.hasConditions()) return noTerm;
  Scope inside = scope.inLoop();
  std::vector<Node> arms(nodes >= 2 * armNodes && random_.chance(85) ? 2 : 1, Node(Kind::Arm));
  if (nodes < armNodes || !commands_.canCount() || scope.writable == 0 || random_.chance(8)) {
    for (Node& arm : arms) {
      arm.setChild(0, expressions_.condition(3, scope));
      arm.setChild(1, loopBody(nodesAfter(nodes / arms.size(), 5), inside));
    }
    return terms_.make(kind, listOf(terms_, arms));
  }
  // The runs of two arms double in each round, so it gets as few as an inner loop.
  const auto counter = commands_.counter(pickOne(scope.writable, random_), scope.loops + 1);
  for (Node& arm : arms) arm.setChild(0, commands_.guard(counter, inside));
  for (Node& arm : arms) {
    if (uses(Kind::And) && random_.chance(20))
      arm.setChild(0, terms_.make(Kind::And, arm.first(), expressions_.condition(3, scope)));
    arm.setChild(1, commands_.round(counter, nodes / arms.size() - armNodes, inside));
  }
  const TermId loop = terms_.make(kind, listOf(terms_, arms));
  return random_.chance(80) ? commands_.afterReset(counter, loop) : loop;
}

}  // namespace impcheck
