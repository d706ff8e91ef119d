#include "proof/hoare/weakest_precondition.hpp"

#include "language/lowering/lowering.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assertion_builder.hpp"

namespace impcheck {
namespace {

/// Nodes of one assertion, written out. It also bounds how deep any walk of it recurses.
constexpr std::size_t mostNodes = 10'000;
/// Nodes of all the assertions on the way, which stay in the arena.
constexpr std::size_t mostWork = 1'000'000;

/// Every function here gives `noTerm` once a limit is passed.
class PreconditionCalculator {
 public:
  PreconditionCalculator(Terms& terms, const Settings& settings, Correctness correctness)
      : terms_(terms), build_(terms, settings), total_(correctness == Correctness::Total) {}

  TermId before(TermId command, TermId post) {
    const std::vector<TermId> commands = commandsOf(terms_, command);
    for (auto last = commands.rbegin(); last != commands.rend() && post != noTerm; ++last) {
      post = withinLimits(beforeOne(*last, post));
    }
    return post;
  }

 private:
  TermId beforeOne(TermId command, TermId post) {
    const Node node = terms_[command];
    if (isDerived(node.kind())) return before(lowerTop(terms_, command, build_.settings()), post);
    switch (node.kind().asCom()) {
      case Kind::Skip: return post;
      case Kind::Abort: return terms_.truth(!total_);
      case Kind::Seq: return before(command, post);
      case Kind::Assign: return beforeAssignment(node.var(), node.first(), post);
      case Kind::If: return beforeConditional(node, post);
      case Kind::Choice: {
        const TermId first = before(node.first(), post);
        const TermId second = before(node.second(), post);
        return first == noTerm || second == noTerm ? noTerm : build_.both(first, second);
      }
      case Kind::While:
      case Kind::Loop:
      case Kind::Local:
      case Kind::AssignAll:
      case Kind::AssignCell:
      case Kind::AssignArray:
      case Kind::NewArray:
      case Kind::Continue:
      case Kind::Exit:
      case Kind::Round:
      case Kind::Throw:
      case Kind::ThrowNamed:
      case Kind::Catch:
      case Kind::CatchNamed:
      case Kind::Finally:
      case Kind::Havoc:
      case Kind::Assume:
      case Kind::GuardedIf:
      case Kind::GuardedDo:
      case Kind::Print:
      case Kind::PrintText:
      case Kind::Read:
      case Kind::Procedures:
      case Kind::Call:
      case Kind::CallInto:
      case Kind::Return:
      case Kind::Frame:
      case Kind::FrameInto:
      case Kind::Break:
      case Kind::Par: break;
    }
    return noTerm;
  }

  TermId beforeAssignment(Var variable, TermId value, TermId post) {
    std::size_t uses = 1;
    forEachNode(terms_, post, [&](TermId, const Node& node) {
      uses += node.kind() == Kind::Var && node.var() == variable ? 1 : 0;
    });
    if (uses * sizeOf(terms_, value) > mostNodes) return noTerm;
    const TermId substituted = substitute(terms_, post, variable, value);
    return total_ ? build_.both(build_.defined(value), substituted)
                  : build_.ifDefined(value, substituted);
  }

  TermId beforeConditional(const Node& node, TermId post) {
    const TermId guard = node.first();
    const TermId whenTrue = before(node.second(), post);
    const TermId whenFalse = before(node.third(), post);
    if (whenTrue == noTerm || whenFalse == noTerm) return noTerm;
    const TermId first = build_.implication(guard, whenTrue);
    const TermId branches =
        build_.both(first, build_.implication(build_.negation(guard), whenFalse));
    return total_ ? build_.both(build_.defined(guard), branches) : branches;
  }

  TermId withinLimits(TermId assertion) {
    if (assertion == noTerm || work_ > mostWork) return noTerm;
    const std::size_t nodes = sizeOf(terms_, assertion);
    work_ += nodes;
    return nodes > mostNodes ? noTerm : assertion;
  }

  Terms& terms_;
  AssertionBuilder build_;
  bool total_;
  std::size_t work_ = 0;
};

}  // namespace

bool isLoopFree(const Terms& terms, TermId command) {
  return !contains(terms, command, Family::Loop) && !contains(terms, command, Kind::Par);
}

std::optional<TermId> weakestPrecondition(Terms& terms, const Settings& settings, TermId command,
                                          TermId post, Correctness correctness) {
  const TermId pre = PreconditionCalculator(terms, settings, correctness).before(command, post);
  return pre == noTerm ? std::nullopt : std::optional(pre);
}

}  // namespace impcheck
