#include "proof/hoare/precondition_calculator.hpp"

#include <algorithm>
#include <array>

#include "language/lowering/lowering.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assignment.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/names_apart.hpp"

namespace impcheck {
namespace {

/// Nodes of one assertion, written out. It also bounds how deep any walk of it recurses.
constexpr std::size_t mostNodes = 10'000;
/// Nodes of all the assertions on the way, which stay in the arena.
constexpr std::size_t mostWork = 1'000'000;

}  // namespace

PreconditionCalculator::PreconditionCalculator(Terms& terms, const Settings& settings,
                                               Correctness correctness, TermId written,
                                               const VarSet& outside, AtLoop atLoop)
    : terms_(terms),
      build_(terms, settings),
      total_(correctness == Correctness::Total),
      command_(withNamesApart(terms, written, outside).command),
      flow_(terms, settings, command_),
      taken_(allVariables(terms, command_)),
      atLoop_(std::move(atLoop)) {
  taken_.add(outside);
}

Postconditions PreconditionCalculator::atEnd(TermId post) {
  Postconditions posts{post, {{Way{Completion::Exit}, post}}};
  if (contains(terms_, command_, Kind::Return)) posts.result = variableFor(noTerm, "result");
  return posts;
}

Var PreconditionCalculator::variableFor(TermId owner, const std::string& name) {
  if (!madeUp_.contains(owner)) {
    madeUp_[owner] = freshName(terms_, name, taken_);
    taken_.add(VarSet({madeUp_[owner]}));
  }
  return madeUp_[owner];
}

TermId PreconditionCalculator::before(TermId part, Postconditions posts) {
  const auto isMissing = [](const auto& entry) { return entry.second == noTerm; };
  if (part == noTerm || std::ranges::any_of(posts.abrupt, isMissing)) return noTerm;
  const std::vector<TermId> commands = commandsOf(terms_, part);
  for (auto last = commands.rbegin(); last != commands.rend() && posts.normal != noTerm; ++last) {
    const auto [entry, isNew] = known_.try_emplace({*last, posts}, noTerm);
    if (isNew && work_ <= mostWork) entry->second = withinLimits(beforeOne(*last, posts));
    posts.normal = entry->second;
  }
  return posts.normal;
}

TermId PreconditionCalculator::beforeOne(TermId part, const Postconditions& posts) {
  const Node node = terms_[part];
  if (node.kind() == Kind::Assert) return node.first();
  if (isPlainLoop(terms_, part)) return atLoop_ ? atLoop_(part, posts) : noTerm;
  if (isDerived(node.kind())) {
    const TermId meaning = lowerTop(terms_, part, build_.settings());
    const Node test = terms_[meaning];
    const bool asserts = test.kind() == Kind::If && terms_.kind(test.second()) == Kind::Skip &&
                         terms_.kind(test.third()) == Kind::Abort;
    return asserts && total_ ? withErrors(test, build_.both(test.first(), posts.normal), posts)
                             : before(meaning, posts);
  }
  switch (node.kind().asCom()) {
    case Kind::Skip:
    case Kind::PrintText: return posts.normal;
    case Kind::Abort: return terms_.truth(!total_);
    case Kind::Seq: return before(part, posts);
    case Kind::Assign:
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Havoc:
    case Kind::Read:
    case Kind::Print: return beforeSimple(node, posts);
    case Kind::If:
    case Kind::Assume:
    case Kind::GuardedIf: return beforeGuarded(node, posts);
    case Kind::Choice: {
      const TermId always = terms_.truth(true);
      const std::array branches{std::pair(always, node.first()), std::pair(always, node.second())};
      return beforeBranches(branches, posts);
    }
    case Kind::Local:
      return before(bindingOf(terms_, node.var(), node.first()),
                    posts.withNormal(before(node.second(), posts)));
    case Kind::Break:
    case Kind::Continue:
    case Kind::Exit:
    case Kind::Throw:
    case Kind::ThrowNamed: return after(wayOf(terms_, node).value(), posts);
    case Kind::Return:
      return before(terms_.assign(posts.result, node.first()),
                    posts.withNormal(after({Completion::Return}, posts)));
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally: return before(node.first(), insideTry(part, posts));
    case Kind::Procedures:
      return build_.settings().scope == Scoping::Static ? before(node.second(), posts) : noTerm;
    case Kind::Call:
    case Kind::CallInto: {
      const auto [body, itsPosts] = inlined(part, posts);
      return before(body, itsPosts);
    }
    case Kind::While:
    case Kind::Loop:
    case Kind::GuardedDo:
    case Kind::Round:
    case Kind::Frame:
    case Kind::FrameInto:
    case Kind::Par: break;
  }
  return noTerm;
}

TermId PreconditionCalculator::after(Way way, const Postconditions& posts) {
  const auto found = posts.abrupt.find(way);
  return found == posts.abrupt.end() ? terms_.truth(!total_) : found->second;
}

TermId PreconditionCalculator::assigning(Var variable, TermId value, TermId post) {
  if (post == noTerm) return noTerm;
  return beforeAssignment(terms_, build_.settings(), Node(Kind::Assign, variable, value), post);
}

TermId PreconditionCalculator::beforeSimple(const Node& node, const Postconditions& posts) {
  TermId admitted = terms_.truth(true);
  if (node.kind() == Kind::Print) return evaluating(node, admitted, posts.normal, posts);
  if (node.kind() == Kind::Read && total_) return terms_.truth(false);  // there may be no input
  if (!isAssignment(node.kind())) {
    const bool matters = freeVariables(terms_, posts.normal).contains(node.var());
    return matters ? terms_.add(Node(Kind::Forall, node.var(), posts.normal)) : posts.normal;
  }
  for (const Node& target : targetsOf(terms_, node)) {
    if (target.kind() == Kind::AssignCell)
      admitted = build_.both(admitted, build_.admits(target, target.first()));
  }
  const TermId substituted = beforeAssignment(terms_, build_.settings(), node, posts.normal);
  return substituted == noTerm ? noTerm : evaluating(node, admitted, substituted, posts);
}

/// `then` is what has to hold if the operands of `node` have values and `admitted` holds too.
TermId PreconditionCalculator::evaluating(const Node& node, TermId admitted, TermId then,
                                          const Postconditions& posts) {
  TermId defined = terms_.truth(true);
  for (const TermId operand : operandsOf(terms_, node))
    defined = build_.both(defined, build_.defined(operand));
  defined = build_.both(defined, admitted);
  return withErrors(node, total_ ? build_.both(defined, then) : build_.provided(defined, then),
                    posts);
}

TermId PreconditionCalculator::forErrors(std::span<const TermId> operands,
                                         const Postconditions& posts) {
  const auto handler = posts.abrupt.find({Completion::Throw});
  if (!build_.settings().errorsRaise || handler == posts.abrupt.end()) return terms_.truth(true);
  const TermId error = build_.dividesByZero(operands);
  if (error == noTerm) return noTerm;
  return terms_.kind(error) == Kind::False ? terms_.truth(true)
                                           : build_.provided(error, handler->second);
}

/// `otherwise` is the precondition of `node` if dividing by zero is stuck.
TermId PreconditionCalculator::withErrors(const Node& node, TermId otherwise,
                                          const Postconditions& posts) {
  if (!build_.settings().errorsRaise || !posts.abrupt.contains({Completion::Throw}))
    return otherwise;
  const std::vector<TermId> operands = operandsOf(terms_, node);
  const TermId handled = forErrors(operands, posts);
  if (handled == noTerm) return noTerm;
  const TermId error = build_.dividesByZero(operands);
  if (total_ && terms_.kind(error) != Kind::False) {
    const TermId definite = build_.settings().strictLogic ? build_.neverStuck(error) : error;
    otherwise = build_.provided(build_.negation(definite), otherwise);
  }
  return build_.both(otherwise, handled);
}

/// Each branch is a guard and a command.
TermId PreconditionCalculator::beforeBranches(std::span<const std::pair<TermId, TermId>> branches,
                                              const Postconditions& posts) {
  TermId all = terms_.truth(true);
  for (const auto& [guard, command] : branches) {
    const TermId needed = before(command, posts);
    if (needed == noTerm) return noTerm;
    all = build_.both(all, build_.implication(guard, needed));
  }
  return all;
}

TermId PreconditionCalculator::beforeGuarded(const Node& node, const Postconditions& posts) {
  std::vector<std::pair<TermId, TermId>> branches;
  if (node.kind() == Kind::GuardedIf) {
    for (const auto& [guard, body] : armsOf(terms_, node.first()))
      branches.emplace_back(guard, body);
  } else {
    branches = {{node.first(), node.kind() == Kind::If ? node.second() : terms_.skip()}};
    if (node.kind() == Kind::If) branches.emplace_back(build_.negation(node.first()), node.third());
  }
  TermId all = beforeBranches(branches, posts);
  if (all == noTerm) return noTerm;
  // A guard that is stuck leads to no branch, so only other guards need protecting from it.
  if (node.kind() != Kind::GuardedIf && !total_) return withErrors(node, all, posts);
  if (node.kind() == Kind::GuardedIf && total_) {
    TermId some = branches.front().first;
    for (const auto& branch : std::span(branches).subspan(1))
      some = terms_.make(Kind::Or, some, branch.first);
    all = build_.both(some, all);
  }
  return evaluating(node, terms_.truth(true), all, posts);
}

Postconditions PreconditionCalculator::insideTry(TermId command, const Postconditions& posts) {
  const Node node = terms_[command];
  const bool isFinally = node.kind() == Kind::Finally;
  Postconditions inside = isFinally ? posts.withNormal(before(node.second(), posts)) : posts;
  for (const Way way : flow_.abruptWays(node.first())) {
    if (!isFinally && way.isThrow() && catches(terms_, node, way.exception))
      inside.abrupt[way] = before(node.second(), posts);
    if (!isFinally || way.completion == Completion::Exit) continue;
    if (way.completion == Completion::Return) inside.result = variableFor(command, "result");
    inside.abrupt[way] = before(node.second(), posts.withNormal(afterFinally(command, way, posts)));
  }
  return inside;
}

TermId PreconditionCalculator::afterFinally(TermId command, Way way, const Postconditions& posts) {
  const TermId goal = after(way, posts);
  if (way.completion != Completion::Return) return goal;
  // The value waits in a variable of its own while the last part runs.
  return assigning(posts.result, terms_.variable(variableFor(command, "result")), goal);
}

std::pair<TermId, Postconditions> PreconditionCalculator::inlined(TermId call,
                                                                  const Postconditions& posts) {
  const Node node = terms_[call];
  const std::optional<Node> declaration = flow_.inlinable(node);
  if (!declaration) return {noTerm, posts};
  const std::vector<Node> parameters = Links(terms_, declaration->first()).all();
  const std::vector<Node> arguments = Links(terms_, terms_[node.first()].first()).all();
  TermId body = bodyOf(terms_, *declaration);
  for (std::size_t i = parameters.size(); i-- > 0;)
    body = terms_.add(Node(Kind::Local, parameters[i].var(), arguments[i].first(), body));
  Postconditions inside = posts;
  inside.result = node.kind() == Kind::CallInto ? node.var() : variableFor(noTerm, "result");
  inside.abrupt[{Completion::Return}] = posts.normal;
  inside.normal = assigning(inside.result, terms_.number(0), posts.normal);
  return {body, inside};
}

TermId PreconditionCalculator::withinLimits(TermId assertion) {
  if (assertion == noTerm) return noTerm;
  const std::size_t nodes = sizeOf(terms_, assertion);
  work_ += nodes;
  return nodes > mostNodes ? noTerm : assertion;
}

}  // namespace impcheck
