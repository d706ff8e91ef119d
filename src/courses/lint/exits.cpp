#include "courses/lint/exits.hpp"

#include <vector>

#include "language/lowering/loop_parts.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

void Exits::add(const Exits& other) {
  breaks = breaks || other.breaks;
  continues = continues || other.continues;
  returns = returns || other.returns;
  halts = halts || other.halts;
  unknown = unknown || other.unknown;
  exceptions.insert(other.exceptions.begin(), other.exceptions.end());
}

ExitAnalysis::ExitAnalysis(const Terms& terms, TermId program, const Settings& settings)
    : terms_(terms), errorsRaise_(settings.errorsRaise) {
  // Whatever leaves a call starts in some body, so one pass over the bodies finds all of it.
  Exits ofBodies;
  analyse(program);
  forEachNode(terms, program, [&](TermId id, const Node& node) {
    if (node.kind() == Kind::Body) ofBodies.add(of(id));
  });
  ofCall_ = {
      .halts = ofBodies.halts, .unknown = ofBodies.unknown, .exceptions = ofBodies.exceptions};
  if (!ofCall_.mayBeAbrupt()) return;
  exits_.clear();
  analyse(program);
}

bool ExitAnalysis::isLeftEarly(TermId loop) const {
  const Node& node = terms_[loop];
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    if (of(node.child(i)).leavesLoop()) return true;
  }
  return false;
}

const Exits& ExitAnalysis::analyse(TermId term) {
  const Node& node = terms_[term];
  const Kind kind = node.kind();
  if (kind == Kind::Seq) return exits_[term] = ofSequence(term);
  if (kind == Kind::Catch || kind == Kind::CatchNamed) return exits_[term] = ofHandler(node);
  Exits exits = ofParts(node);
  if (isLoop(kind)) exits.breaks = exits.continues = false;
  if (kind == Kind::Procedures) exits = of(node.second());
  if (kind == Kind::Local) exits.normal = of(node.second()).normal;
  if (kind == Kind::If) exits.normal = of(node.second()).normal || of(node.third()).normal;
  if (kind == Kind::Choice) exits.normal = of(node.first()).normal || of(node.second()).normal;
  if (kind == Kind::Finally) exits.normal = of(node.first()).normal && of(node.second()).normal;
  return exits_[term] = std::move(exits);
}

Exits ExitAnalysis::ofParts(const Node& node) {
  Exits exits = ofLeaf(node);
  for (std::size_t i = 0; i < arity(node.kind()); ++i) exits.add(analyse(node.child(i)));
  return exits;
}

Exits ExitAnalysis::ofSequence(TermId command) {
  std::vector<TermId> spine;
  for (; terms_.kind(command) == Kind::Seq; command = terms_[command].second())
    spine.push_back(command);
  Exits rest = analyse(command);
  for (auto link = spine.rbegin(); link != spine.rend(); ++link) {
    const Exits& first = analyse(terms_[*link].first());
    rest.add(first);
    rest.normal = rest.normal && first.normal;
    exits_[*link] = rest;
  }
  return rest;
}

Exits ExitAnalysis::ofHandler(const Node& node) {
  Exits exits = analyse(node.first());
  std::erase_if(exits.exceptions, [&](Var exception) { return catches(terms_, node, exception); });
  const Exits& handler = analyse(node.second());
  exits.add(handler);
  exits.normal = exits.normal || handler.normal;
  return exits;
}

/// What a construct adds to the exits of its parts.
Exits ExitAnalysis::ofLeaf(const Node& node) const {
  const Kind kind = node.kind();
  if (kind == Kind::Invocation) return ofCall_;
  if (kind == Kind::Throw || kind == Kind::ThrowNamed)
    return {.normal = false, .exceptions = {exceptionOf(terms_, node)}};
  if (errorsRaise_ && (kind == Kind::Div || kind == Kind::Mod))
    return {.exceptions = {unnamedException}};
  Exits exits{.breaks = kind == Kind::Break,
              .continues = kind == Kind::Continue,
              .returns = kind == Kind::Return,
              .halts = kind == Kind::Exit};
  exits.normal = !exits.mayBeAbrupt();
  exits.unknown = kind == Kind::Meta;
  return exits;
}

std::optional<LoopTest> loopTestOf(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  if (constructOf(node.kind()).name == "do-while")
    return LoopTest{.guard = node.second(), .body = node.first(), .comesFirst = false};
  const std::optional<LoopParts> parts = loopPartsOf(terms, command);
  if (!parts) return {};
  return LoopTest{parts->guard, parts->body, parts->testsFirst, parts->testsFirst};
}

}  // namespace impcheck
