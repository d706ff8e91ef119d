#include "proof/hoare/flow.hpp"

#include <algorithm>

#include "language/terms/annotations.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

std::optional<Way> wayOf(const Terms& terms, const Node& command) {
  const Kind kind = command.kind();
  if (kind == Kind::Throw || kind == Kind::ThrowNamed)
    return Way{Completion::Throw, exceptionOf(terms, command)};
  if (kind == Kind::Break) return Way{Completion::Break};
  if (kind == Kind::Continue) return Way{Completion::Continue};
  if (kind == Kind::Return) return Way{Completion::Return};
  return kind == Kind::Exit ? std::optional(Way{Completion::Exit}) : std::nullopt;
}

TermId commandOf(Terms& terms, Way way) {
  switch (way.completion) {
    case Completion::Normal: return terms.skip();
    case Completion::Break: return terms.make(Kind::Break);
    case Completion::Continue: return terms.make(Kind::Continue);
    case Completion::Return: return terms.make(Kind::Return, terms.number(0));
    case Completion::Exit: return terms.make(Kind::Exit);
    case Completion::Halted: return terms.make(Kind::Abort);
    case Completion::Throw: break;
  }
  return way.exception == unnamedException ? terms.make(Kind::Throw)
                                           : terms.add(Node(Kind::ThrowNamed, way.exception));
}

Flow::Flow(Terms& terms, const Settings& settings, TermId command)
    : terms_(terms), build_(terms, settings) {
  forEachNode(terms, command, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Declaration) declarations_.emplace(node.var(), node);
  });
}

std::vector<Node> Flow::declarationsNeededBy(TermId part) const {
  std::vector<Node> needed;
  std::set<Var> known;
  for (std::size_t done = 0; !declarations_.empty(); part = needed[done++].first()) {
    // A declaration comes before the calls that mean it, or else among the same `proc`s.
    forEachNode(terms_, part, [&](TermId, const Node& node) {
      if (node.kind() == Kind::Procedures) {
        for (const Node inside : Links(terms_, node.first())) known.insert(inside.var());
      }
      if (node.kind() != Kind::Invocation || !known.insert(node.var()).second) return;
      const auto found = declarations_.find(node.var());
      if (found != declarations_.end()) needed.push_back(found->second);
    });
    if (done == needed.size()) break;
  }
  return needed;
}

std::vector<TermId> Flow::codeOf(TermId part) const {
  std::vector<TermId> code{part};
  for (const Node& declaration : declarationsNeededBy(part)) code.push_back(declaration.first());
  return code;
}

bool Flow::meetsAnnotations(TermId part) const {
  return std::ranges::any_of(codeOf(part),
                             [&](TermId code) { return hasAnnotations(terms_, code); });
}

VarSet Flow::changedBy(TermId part) const {
  std::vector<Var> changed;
  for (const TermId code : codeOf(part)) {
    forEachNode(terms_, code, [&](TermId, const Node& node) {
      const Kind kind = node.kind();
      if (variableUseOf(kind) == VariableUse::Writes || kind == Kind::Local ||
          kind == Kind::Parameter)
        changed.push_back(node.var());
    });
  }
  return VarSet(std::move(changed));
}

TermId Flow::standingAlone(TermId part) {
  const std::vector<Node> needed = declarationsNeededBy(part);
  if (!needed.empty()) part = terms_.make(Kind::Procedures, listOf(terms_, needed), part);
  return withoutAnnotations(terms_, part);
}

std::optional<Node> Flow::inlinable(const Node& call) const {
  const Node invocation = terms_[call.first()];
  const auto found = declarations_.find(invocation.var());
  if (found == declarations_.end() || !fits(terms_, invocation, found->second)) return {};
  const bool recurs =
      std::ranges::any_of(declarationsNeededBy(found->second.first()),
                          [&](const Node& needed) { return needed.var() == invocation.var(); });
  return recurs ? std::nullopt : std::optional(found->second);
}

std::set<Way> Flow::abruptWays(TermId part) {
  std::set<Way> ways;
  addWays(part, true, ways);
  return ways;
}

void Flow::addWays(TermId part, bool followsCalls, std::set<Way>& ways) {
  const Settings& settings = build_.settings();
  const Node node = terms_[part];
  const Kind kind = node.kind();
  const Sort sort = terms_.sortOf(part);
  if (kind == Kind::Assert) return;
  if (kind == Kind::Annotated) return addWays(node.first(), followsCalls, ways);
  if (sort == Sort::Aexp || sort == Sort::Bexp) {
    if (settings.errorsRaise && build_.mayDivideByZero(part)) ways.insert({Completion::Throw});
    return;
  }
  if (kind == Kind::Seq) {
    for (const TermId each : commandsOf(terms_, part)) addWays(each, followsCalls, ways);
    return;
  }
  if (kind == Kind::Meta) {
    if (settings.with.jumps) ways.insert({Way{Completion::Break}, Way{Completion::Continue}});
    if (settings.with.exceptions || settings.errorsRaise)
      ways.insert({Completion::Throw, unknownException});
    return;
  }
  if (const std::optional<Way> own = wayOf(terms_, node)) ways.insert(*own);
  if (kind == Kind::Invocation && followsCalls) {
    for (const Node& called : declarationsNeededBy(part)) addWays(called.first(), false, ways);
  }
  for (std::size_t i = 0; i < arity(kind); ++i) {
    std::set<Way> inner;
    addWays(node.child(i), followsCalls, inner);
    const bool handles = i == 0 && (kind == Kind::Catch || kind == Kind::CatchNamed);
    std::erase_if(inner, [&](const Way& way) {
      if (way.isThrow()) return handles && catches(terms_, node, way.exception);
      if (way.completion == Completion::Return) return kind == Kind::Body;
      return way.completion != Completion::Exit && isLoop(kind);
    });
    ways.merge(inner);
  }
}

}  // namespace impcheck
