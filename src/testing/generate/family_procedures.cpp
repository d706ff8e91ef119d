// Procedures and their calls.

#include <algorithm>
#include <bit>
#include <utility>

#include "language/terms/lists.hpp"
#include "testing/generate/command_generator.hpp"

namespace impcheck {
namespace {

constexpr VarMask bothProcedures = 3;

std::size_t placeOf(VarMask procedure) {
  return static_cast<std::size_t>(std::countr_zero(procedure));
}

}  // namespace

/// The first argument is mostly small, since a recursion counts it down.
TermId FamilyGenerator::callOf(VarMask procedure, Scope scope, TermId firstArgument) {
  std::vector<Node> arguments(parameters_.at(placeOf(procedure)), Node(Kind::Argument));
  for (Node& argument : arguments) {
    TermId value = std::exchange(firstArgument, noTerm);
    if (value == noTerm) {
      const bool counts = &argument == &arguments.front() && random_.chance(55);
      value =
          counts ? terms_.number(random_.between(1, 3)) : expressions_.number(fewNodes(4), scope);
    }
    argument.setChild(0, value);
  }
  const Var name = space_.procedures.at(placeOf(procedure));
  const TermId invocation = terms_.add(Node(Kind::Invocation, name, listOf(terms_, arguments)));
  if (uses(Kind::CallInto) && scope.writable != 0 && (!uses(Kind::Call) || random_.chance(50)))
    return terms_.add(Node(Kind::CallInto, variableOf(scope.writable), invocation));
  return terms_.make(Kind::Call, invocation);
}

TermId FamilyGenerator::call(Kind /*kind*/, std::size_t nodes, Scope scope) {
  if (scope.callable == 0) return noTerm;
  return followed(callOf(pickOne(scope.callable, random_), scope), nodes, scope);
}

/// `if k <= 0 then … else (… call p(k - 1) …)`.
TermId FamilyGenerator::recursiveBody(VarMask counter, VarMask callee, std::size_t nodes,
                                      Scope scope) {
  constexpr std::size_t frameNodes = 4;
  const TermId read = terms_.variable(palette_.at(counter));
  const TermId isDone = expressions_.compare(Kind::Le, read, terms_.number(0));
  const TermId value = random_.chance(50) ? ending(Kind::Return, scope) : noTerm;
  const TermId base = around(value, 1 + random_.below(3), scope);
  scope.writable &= ~counter;
  const TermId again = callOf(callee, scope, terms_.make(Kind::Sub, read, terms_.number(1)));
  ++scope.loops;
  TermId step = around(again, std::max<std::size_t>(nodesAfter(nodes, frameNodes), 10), scope);
  if (value != noTerm && uses(Kind::Seq)) step = terms_.seq(step, ending(Kind::Return, scope));
  return terms_.make(Kind::If, isDone, base, step);
}

/// If `recursive` is not 0, the body counts down and calls that procedure.
Node FamilyGenerator::declaration(VarMask procedure, VarMask recursive, std::size_t nodes,
                                  Scope scope) {
  std::vector<Var> names;
  VarMask bound = 0;
  VarMask first = 0;
  while (names.size() < parameters_.at(placeOf(procedure))) {
    const VarMask name = pickOne(palette_.all() & ~bound, random_);
    if (bound == 0) first = name;
    bound |= name;
    names.push_back(palette_.at(name));
  }
  scope = scope.binding(bound);
  scope.surroundings = scope.surroundings.inside(Kind::Body);
  const Var name = space_.procedures.at(placeOf(procedure));
  if (recursive != 0)
    return declarationOf(terms_, name, names, recursiveBody(first, recursive, nodes, scope));
  const bool calls = scope.callable != 0 && random_.chance(70);
  const TermId seed = calls        ? callOf(pickOne(scope.callable, random_), scope)
                      : first != 0 ? useOf(first, scope)
                                   : noTerm;
  TermId body = around(seed, nodes, scope);
  if (const TermId end = random_.chance(50) ? anyEnding(scope) : ending(Kind::Return, scope);
      end != noTerm && uses(Kind::Seq) && random_.chance(70))
    body = random_.chance(60) ? terms_.seq(body, end) : plant(end, body);
  return declarationOf(terms_, name, names, body);
}

TermId FamilyGenerator::procedures(Kind kind, std::size_t nodes, Scope scope) {
  if (!uses(Kind::Call)) return noTerm;
  const bool isPair = nodes >= 18 && random_.chance(45);
  const VarMask first = pickOne(bothProcedures, random_);
  const VarMask declared = isPair ? bothProcedures : first;
  // Recursion is a loop by other means, so it is left out where those are.
  const bool mayRecurse = uses(Kind::While);
  VarMask counting = 0;
  if (mayRecurse && uses(Kind::If) && uses(Kind::Sub) && commands_.canCount() && nodes >= 14 &&
      random_.chance(50)) {
    for (const VarMask procedure : {VarMask{1}, VarMask{2}})
      counting |= parameters_.at(placeOf(procedure)) > 0 ? procedure & declared : 0;
  }
  // A body calls the procedures from outside and the earlier ones. A few call any, and may not end.
  Scope inside = scope;
  inside.callable =
      mayRecurse && random_.chance(4) ? scope.callable | declared : scope.callable & ~declared;
  const std::size_t share = std::max<std::size_t>(2, nodes / (isPair ? 5 : 3));
  std::vector<Node> declarations;
  VarMask last = first;
  for (VarMask left = declared; left != 0; left &= ~last) {
    last = (left & first) != 0 ? first : left;
    const VarMask callee =
        counting == bothProcedures && random_.chance(70) ? counting & ~last : last;
    const VarMask recursive = (counting & last) != 0 ? callee : 0;
    declarations.push_back(declaration(last, recursive, share, inside));
    if (counting == 0) inside.callable |= last;
  }
  if (random_.chance(30)) std::reverse(declarations.begin(), declarations.end());

  scope.callable |= declared;
  TermId entry = callOf(last, scope);
  if (uses(Kind::Catch) && random_.chance(40))
    entry = terms_.make(Kind::Catch, entry, commands_.command(2, scope));
  // Only a procedure that is declared again tells the kinds of scope apart.
  if (isPair && random_.chance(25)) {
    inside.callable = 0;
    const Node again = declaration(first, 0, 2, inside);
    entry = terms_.make(kind, listOf(terms_, {&again, 1}), entry);
  }
  return terms_.make(kind, listOf(terms_, declarations), around(entry, share + 2, scope));
}

}  // namespace impcheck
