#include "language/terms/jumps.hpp"

namespace impcheck {

TermId freeJumpIn(const Terms& terms, TermId command) {
  for (;;) {
    const Node& node = terms[command];
    const Kind kind = node.kind();
    if (kind == Kind::Break || kind == Kind::Continue) return command;
    const bool hasCommands = sortOf(kind) == Sort::Com || sortOf(kind) == Sort::Part;
    if (!hasCommands || isLoop(kind) || arity(kind) == 0) return noTerm;
    for (std::size_t i = kind == Kind::Round ? 1 : 0; i + 1 < arity(kind); ++i) {
      if (const TermId jump = freeJumpIn(terms, node.child(i)); jump != noTerm) return jump;
    }
    command = node.child(arity(kind) - 1);
  }
}

}  // namespace impcheck
