#include "testing/generate/family_generator.hpp"

#include <algorithm>

#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "testing/generate/command_generator.hpp"

namespace impcheck {

FamilyGenerator::FamilyGenerator(const CaseSpace& space, Terms& terms, Random& random,
                                 CommandGenerator& commands, ExpressionGenerator& expressions,
                                 const Palette& palette)
    : space_(space),
      terms_(terms),
      random_(random),
      commands_(commands),
      expressions_(expressions),
      palette_(palette),
      inUse_(space.constructs) {
  using Self = FamilyGenerator;
  recipes_ = {
      {Kind::Local, &Self::local, 3, {25, 45}},
      {Kind::AssignAll, &Self::assignAll, 4, {30, 8}},
      {kindNamed("for"), &Self::forLoop, 4, {6, 24}},
      {kindNamed("downto"), &Self::forLoop, 4, {3, 12}},
      {kindNamed("do-while"), &Self::doWhile, 3, {2, 14}},
      {Kind::Break, &Self::abrupt, 1, {12, 3}},
      {Kind::Continue, &Self::abrupt, 1, {12, 3}},
      {Kind::Throw, &Self::abrupt, 1, {5, 2}},
      {Kind::ThrowNamed, &Self::abrupt, 1, {7, 3}},
      {Kind::Catch, &Self::handler, 3, {4, 18}},
      {Kind::CatchNamed, &Self::handler, 3, {4, 18}},
      {Kind::Finally, &Self::handler, 3, {4, 16}},
      {Kind::Havoc, &Self::simple, 1, {36, 16}},
      {Kind::Assume, &Self::simple, 2, {10, 4}},
      {kindNamed("assert"), &Self::simple, 2, {7, 2}},
      {Kind::GuardedIf, &Self::guardedIf, 4, {14, 30}},
      {Kind::GuardedDo, &Self::guardedDo, 4, {2, 26}},
      {Kind::Print, &Self::simple, 1, {50, 16}},
      {Kind::Read, &Self::simple, 1, {30, 12}},
      {Kind::AssignCell, &Self::assignCell, 2, {100, 30}},
      {Kind::Procedures, &Self::procedures, 5, {6, 60}},
      {Kind::Call, &Self::call, 1, {40, 8}},
      {Kind::CallInto, &Self::call, 1, {0, 0}},  // `call` chooses between the two
      {Kind::Return, &Self::abrupt, 1, {20, 4}},
  };
  std::erase_if(recipes_, [&](const Recipe& recipe) { return !uses(recipe.kind); });
  for (const Recipe& recipe : recipes_) {
    const auto word = constructOf(recipe.kind).extension;
    if (std::ranges::count(words_, word) == 0) words_.push_back(word);
  }
}

bool FamilyGenerator::guides(Kind kind) const {
  return std::ranges::count(recipes_, kind, &Recipe::kind) > 0;
}

void FamilyGenerator::startCase() {
  if (!isPossible()) return;
  constexpr std::array<std::size_t, 6> counts{0, 1, 1, 1, 2, 2};
  for (std::size_t& count : parameters_) count = std::min(random_.oneOf(counts), palette_.size);
  inUse_ = space_.constructs;
  constexpr std::size_t few = 3;
  if (words_.size() <= few || random_.chance(20)) return;
  for (const auto word : words_) {
    if (random_.below(words_.size()) < few) continue;
    for (const Recipe& recipe : recipes_) {
      if (constructOf(recipe.kind).extension == word) inUse_.remove(recipe.kind);
    }
  }
}

std::size_t FamilyGenerator::weightOf(const Recipe& recipe, std::size_t nodes, Scope scope) const {
  constexpr std::size_t roomForLoop = 9;
  const Kind kind = recipe.kind;
  if (!uses(kind) || nodes < recipe.fewestNodes) return 0;
  // A jump out of the whole program ends it early, and choices in a loop multiply.
  const bool isJump = kind == Kind::Break || kind == Kind::Continue;
  const bool isRare =
      isJump ? scope.loops == 0 : isIn(kind, Family::Alternatives) && scope.loops > 0;
  return recipe.weights.at(nodes < roomForLoop ? 0 : 1) / (isRare ? 3 : 1);
}

TermId FamilyGenerator::command(std::size_t nodes, Scope scope) {
  std::size_t total = 0;
  for (const Recipe& recipe : recipes_) total += weightOf(recipe, nodes, scope);
  std::size_t roll = random_.below(total + std::max<std::size_t>(100, total / 2));
  for (const Recipe& recipe : recipes_) {
    const std::size_t weight = weightOf(recipe, nodes, scope);
    if (roll < weight) return (this->*recipe.draw)(recipe.kind, nodes, scope);
    roll -= weight;
  }
  return noTerm;
}

/// The share of `nodes` for the operand of a simple command.
std::size_t FamilyGenerator::fewNodes(std::size_t nodes) {
  constexpr std::array<std::size_t, 6> sizes{1, 1, 1, 3, 3, 5};
  return std::min(nodesAfter(nodes, 1), random_.oneOf(sizes));
}

/// `first`, and then a command with what it leaves of `nodes`.
TermId FamilyGenerator::followed(TermId first, std::size_t nodes, Scope scope) {
  const std::size_t used = sizeOf(terms_, first) + 1;
  if (nodes < used + 2 || !uses(Kind::Seq)) return first;
  return terms_.seq(first, commands_.command(nodes - used, scope));
}

/// Mostly `if b then command else skip`.
TermId FamilyGenerator::sometimes(TermId command, Scope scope) {
  if (!uses(Kind::If) || !uses(Kind::Skip) || !expressions_.hasConditions() || random_.chance(35))
    return command;
  const TermId guard = expressions_.condition(3, scope);
  return terms_.make(Kind::If, guard, command, terms_.skip());
}

/// Puts `seed` beside one of the simple commands of `command`. A scope only gains names on the way
/// down, so it is allowed there. Only a `throw` goes into a procedure.
TermId FamilyGenerator::plant(TermId seed, TermId command) {
  Node node = terms_[command];
  const bool crossesCalls = node.kind() == Kind::Procedures && sizeOf(terms_, seed) == 1 &&
                            freeJumpIn(terms_, seed) == noTerm;
  std::vector<std::size_t> ways;
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    const Kind part = terms_.kind(node.child(i));
    const bool leadsToBody = part == Kind::Parameter || part == Kind::Body;
    if (sortOf(part) == Sort::Com || part == Kind::Arm || leadsToBody ||
        (part == Kind::Declaration && crossesCalls))
      ways.push_back(i);
  }
  if (ways.empty()) {
    if (node.kind() == Kind::Skip || !uses(Kind::Seq)) return seed;
    const bool goesLast = !isIn(node.kind(), Family::Abrupt) && random_.chance(65);
    return goesLast ? terms_.seq(command, seed) : terms_.seq(seed, command);
  }
  // The larger of two ways is more likely to have a loop.
  const std::size_t one = random_.oneOf(ways);
  const std::size_t other = random_.oneOf(ways);
  const std::size_t way =
      sizeOf(terms_, node.child(one)) >= sizeOf(terms_, node.child(other)) ? one : other;
  node.setChild(way, plant(seed, node.child(way)));
  return terms_.add(node);
}

/// A command of about `nodes` nodes that has `seed` in it, unless that is `noTerm`.
TermId FamilyGenerator::around(TermId seed, std::size_t nodes, Scope scope) {
  if (seed == noTerm) return commands_.command(nodes, scope);
  const std::size_t used = sizeOf(terms_, seed) + 1;
  return nodes <= used ? seed : plant(seed, commands_.command(nodes - used, scope));
}

TermId FamilyGenerator::loopBody(std::size_t nodes, Scope scope) {
  if ((!uses(Kind::Break) && !uses(Kind::Continue)) || random_.chance(55)) [[likely]]
    return commands_.command(nodes, scope);
  const bool breaks = !uses(Kind::Continue) || (uses(Kind::Break) && random_.chance(50));
  return around(sometimes(terms_.make(breaks ? Kind::Break : Kind::Continue), scope), nodes, scope);
}

/// A command that has one variable to write, or one operand.
TermId FamilyGenerator::simple(Kind kind, std::size_t nodes, Scope scope) {
  Node node(kind);
  if (hasVariable(kind)) {
    if (scope.writable == 0) return noTerm;
    node = node.withVar(variableOf(scope.writable));
  } else if (hasPart(kind, Sort::Aexp)) {
    node.setChild(0, expressions_.number(fewNodes(nodes), scope));
  } else {
    if (!expressions_.hasConditions()) return noTerm;
    node.setChild(0, expressions_.condition(std::min<std::size_t>(nodes - 1, 3), scope));
  }
  return followed(terms_.add(node), nodes, scope);
}

/// An assignment to one of `numbers`, or to a cell if there are none.
TermId FamilyGenerator::store(VarMask numbers, std::size_t nodes, Scope scope) {
  const TermId value = expressions_.number(nodes, scope);
  if (numbers != 0) return terms_.assign(variableOf(numbers), value);
  const Var array = palette_.arrayAt(pickOne(scope.writableArrays, random_));
  return terms_.add(Node(Kind::AssignCell, array, expressions_.subscript(scope), value));
}

TermId FamilyGenerator::assignCell(Kind /*kind*/, std::size_t nodes, Scope scope) {
  if (scope.writableArrays == 0) return noTerm;
  return followed(store(0, fewNodes(nodes - 1), scope), nodes, scope);
}

TermId FamilyGenerator::assignAll(Kind kind, std::size_t nodes, Scope scope) {
  const bool hasCells = uses(Kind::AssignCell) && scope.writableArrays != 0;
  VarMask left = uses(Kind::Assign) ? scope.writable : 0;
  std::vector<Node> links;
  for (std::size_t count = random_.chance(85) ? 2 : 3; count > 0 && (left != 0 || hasCells);
       --count) {
    const bool toCell = left == 0 || (hasCells && random_.chance(40));
    const VarMask target = toCell ? 0 : pickOne(left, random_);
    left &= ~target;
    links.emplace_back(Kind::Assignment, store(target, fewNodes(nodes / 3), scope));
  }
  if (links.size() < 2) return noTerm;
  return followed(terms_.make(kind, listOf(terms_, links)), nodes, scope);
}

/// An assignment to a variable that has just been bound, or from it to another.
TermId FamilyGenerator::useOf(VarMask variable, Scope scope) {
  if (!uses(Kind::Assign) || !uses(Kind::Var) || random_.chance(25)) return noTerm;
  const VarMask others = scope.writable & ~variable;
  if (others == 0 || random_.chance(40)) return store(variable, fewNodes(4), scope);
  const Var target = variableOf(others);
  return terms_.assign(target, terms_.variable(palette_.at(variable)));
}

TermId FamilyGenerator::local(Kind kind, std::size_t nodes, Scope scope) {
  const VarMask name = pickOne(palette_.all(), random_);
  const std::size_t valueNodes = fewNodes(nodes / 2);
  const TermId value = expressions_.number(valueNodes, scope);
  const Scope inside = scope.binding(name);
  const std::size_t rest = nodesAfter(nodes, 1 + valueNodes);
  const std::size_t own = random_.chance(50) ? rest : 1 + rest / 2;
  const TermId body = around(useOf(name, inside), own, inside);
  return followed(terms_.add(Node(kind, palette_.at(name), value, body)), nodes, scope);
}

/// A `break`, `continue`, `throw` or `return`; `noTerm` where it may not stand.
TermId FamilyGenerator::ending(Kind kind, Scope scope) {
  if (!uses(kind)) return noTerm;
  if (kind == Kind::Throw) return terms_.make(kind);
  if (kind == Kind::ThrowNamed) return terms_.add(Node(kind, random_.oneOf(space_.exceptions)));
  if (kind != Kind::Return) return scope.surroundings.mayJump ? terms_.make(kind) : noTerm;
  if (!scope.surroundings.mayReturn) return noTerm;
  return terms_.make(kind, expressions_.number(fewNodes(4), scope));
}

TermId FamilyGenerator::anyEnding(Scope scope) {
  constexpr std::array kinds{Kind::Break, Kind::Continue, Kind::Return, Kind::Return};
  const Kind kind = random_.oneOf(kinds);
  const bool isTaken = kind == Kind::Return || scope.loops > 0;
  const TermId jump = isTaken && random_.chance(60) ? ending(kind, scope) : noTerm;
  return jump != noTerm ? jump : ending(random_.chance(35) ? Kind::Throw : Kind::ThrowNamed, scope);
}

TermId FamilyGenerator::abrupt(Kind kind, std::size_t nodes, Scope scope) {
  const TermId end = ending(kind, scope);
  if (end == noTerm || nodes < 3) return end;
  return around(nodes < 6 ? end : sometimes(end, scope), nodes, scope);
}

TermId FamilyGenerator::handler(Kind kind, std::size_t nodes, Scope scope) {
  TermId end = random_.chance(85) ? anyEnding(scope) : noTerm;
  Var name{};
  if (kind == Kind::CatchNamed) {
    const bool fits = end != noTerm && terms_.kind(end) == Kind::ThrowNamed && random_.chance(70);
    name = fits ? terms_[end].var() : random_.oneOf(space_.exceptions);
  }
  if (end != noTerm && nodes >= 12 && random_.chance(50)) end = sometimes(end, scope);
  const std::size_t lastNodes = 1 + random_.below(1 + nodes / 3);
  const TermId body = around(end, nodesAfter(nodes, 1 + lastNodes), scope);
  const TermId last = around(random_.chance(12) ? anyEnding(scope) : noTerm, lastNodes, scope);
  return terms_.add(Node(kind, name, body, last));
}

}  // namespace impcheck
