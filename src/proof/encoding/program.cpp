#include "proof/encoding/program.hpp"

namespace impcheck::prove {

Program haltIf(Expr condition, Ending ending) {
  if (condition.isFalse()) return {};
  return {.kind = Program::Kind::Halt, .condition = condition, .ending = ending};
}

Program inOrder(Program first, Program second) {
  Program block;
  block.parts.push_back(std::move(first));
  block.parts.push_back(std::move(second));
  return block;
}

Program branch(Expr condition, Program whenTrue, Program whenFalse) {
  Program both = inOrder(std::move(whenTrue), std::move(whenFalse));
  both.kind = Program::Kind::If;
  both.condition = condition;
  return both;
}

void forEachPart(const Program& program, const std::function<void(const Program&)>& visit) {
  visit(program);
  for (const Program& part : program.parts) forEachPart(part, visit);
}

Exprs expressionsOf(const Program& program) {
  Exprs all;
  forEachPart(program, [&](const Program& part) {
    if (part.condition) all.push_back(part.condition);
    if (part.defined) all.push_back(part.defined);
    for (const auto& entry : part.update) all.push_back(entry.second);
  });
  return all;
}

bool hasStep(const Program& program, Program::Kind kind) {
  return program.kind == kind || std::ranges::any_of(program.parts, [&](const Program& part) {
           return hasStep(part, kind);
         });
}

ExprSet writtenBy(const Program& program) {
  ExprSet written;
  forEachPart(program, [&](const Program& part) {
    for (const auto& entry : part.update) written.insert(entry.first);
  });
  return written;
}

Program renamed(Program program, const Assignment& names) {
  Substitution rename(names);
  for (std::vector<Program*> pending{&program}; !pending.empty();) {
    Program& next = *pending.back();
    pending.pop_back();
    if (next.condition) next.condition = rename(next.condition);
    if (next.defined) next.defined = rename(next.defined);
    for (const auto& [symbol, value] : std::exchange(next.update, {}))
      next.update[rename(symbol)] = rename(value);
    for (Program& part : next.parts) pending.push_back(&part);
  }
  return program;
}

}  // namespace impcheck::prove
