#include "proof/conditions/path.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/names_apart.hpp"
#include "proof/hoare/rules.hpp"

namespace impcheck {
namespace {

/// `command` with `offPath` after the value of each `return` that would leave it.
TermId withoutReturns(Terms& terms, TermId command, Var result, TermId offPath) {
  Node node = terms[command];
  if (node.kind() == Kind::Return) return terms.seq(terms.assign(result, node.first()), offPath);
  if (node.kind() == Kind::Declaration || !contains(terms, command, Kind::Return)) return command;
  for (std::size_t i = 0; i < arity(node.kind()); ++i)
    node.setChild(i, withoutReturns(terms, node.child(i), result, offPath));
  return terms.add(node);
}

/// `command` with `abort` for each free `break`, and `break` for each free `continue`.
TermId withJumpsShifted(Terms& terms, TermId command) {
  Node node = terms[command];
  if (node.kind() == Kind::Break) return terms.make(Kind::Abort);
  if (node.kind() == Kind::Continue) return terms.make(Kind::Break);
  if (freeJumpIn(terms, command) == noTerm) return command;
  for (std::size_t i = 0; i < arity(node.kind()); ++i)
    node.setChild(i, withJumpsShifted(terms, node.child(i)));
  return terms.add(node);
}

/// Whether the last part of a `try … finally` may replace the way in which the first one ends.
bool mayOverride(const Terms& terms, Flow& flow, TermId command) {
  bool found = false;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    found = found || (node.kind() == Kind::Finally && !flow.abruptWays(node.second()).empty());
  });
  return found;
}

/// A command that ends normally where `code` ends in this way, and does `offPath` where that ends
/// normally.
TermId endingNormally(Terms& terms, TermId code, Way way, Var result, TermId offPath) {
  if (way.completion == Completion::Normal) return code;
  code = terms.seq(code, offPath);
  if (way.completion == Completion::Exit) return code;
  if (way.isThrow()) {
    const Var name = terms.intern(std::string(nameOfException(terms, way.exception)));
    return terms.add(Node(Kind::CatchNamed, name, code, terms.skip()));
  }
  std::vector<Var> procedures;
  forEachNode(terms, code, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Declaration) procedures.push_back(node.var());
  });
  const Var name = freshName(terms, "rest", VarSet(std::move(procedures)));
  const Node declaration = declarationOf(terms, name, {}, code);
  const TermId call = terms.add(Node(Kind::Invocation, name, terms.nil()));
  return terms.make(Kind::Procedures, listOf(terms, {&declaration, 1}),
                    terms.add(Node(Kind::CallInto, result, call)));
}

}  // namespace

std::optional<Path::Step> stepThrough(Terms& terms, Flow& flow, TermId command, Way way,
                                      const Surroundings& around) {
  const TermId code = flow.standingAlone(command);
  const std::set<Way> ways = flow.abruptWays(command);
  if (ways.empty() && way == Way{}) return Path::Step{code, code};
  const bool dropsReturns =
      ways.contains({Completion::Return}) && way.completion != Completion::Return;
  if (way.completion == Completion::Break || way.completion == Completion::Continue ||
      way.exception == unknownException || (dropsReturns && mayOverride(terms, flow, command)))
    return {};

  const TermId abort = terms.make(Kind::Abort);
  const TermId halt = terms.make(Kind::Exit);
  Path::Step step{code, code};
  if (way.completion != Completion::Exit) {
    step.term = rebuild(terms, code, [&](TermId id, const Node& node) {
      return node.kind() == Kind::Exit ? abort : reuseOrAdd(terms, id, node);
    });
  }
  for (const auto& [form, offPath] : {std::pair(&step.term, abort), {&step.whenTotal, halt}}) {
    if (dropsReturns) *form = withoutReturns(terms, *form, around.result, offPath);
    *form = endingNormally(terms, *form, way, around.result, offPath);
  }
  const bool throwsOtherwise =
      std::ranges::any_of(ways, [&](Way other) { return other.isThrow() && other != way; });
  if (around.followsThrows && throwsOtherwise)
    step.whenTotal = terms.make(Kind::Catch, step.whenTotal, halt);
  return step;
}

std::optional<TermId> goingOn(Terms& terms, Flow& flow, TermId body) {
  const std::set<Way> ways = flow.abruptWays(body);
  if (ways.contains({Completion::Break}) && mayOverride(terms, flow, body)) return {};
  const TermId shifted = withJumpsShifted(terms, body);
  // What continues even now is a metavariable.
  if (flow.abruptWays(shifted).contains({Completion::Continue})) return {};
  if (!ways.contains({Completion::Continue})) return shifted;
  return terms.make(Kind::While, terms.truth(true), terms.seq(shifted, terms.make(Kind::Break)));
}

std::size_t Path::leadingGuards() const {
  return static_cast<std::size_t>(std::ranges::find_if_not(steps_, &Step::isGuard) -
                                  steps_.begin());
}

void Path::assumeAtStart(TermId assertion) {
  steps_.insert(steps_.begin() + static_cast<std::ptrdiff_t>(leadingGuards()), Step{assertion});
}

void Path::join(Terms& terms, const Path& other) {
  const auto shared =
      static_cast<std::size_t>(std::ranges::mismatch(steps_, other.steps_).in1 - steps_.begin());
  const TermId own = commandFrom(terms, shared, false);
  const TermId either = terms.make(Kind::Choice, own, other.commandFrom(terms, shared, false));
  steps_.resize(shared);
  run(either);
}

/// The steps from `first` on as one command. A partial triple says nothing of runs that abort.
TermId Path::commandFrom(Terms& terms, std::size_t first, bool total) const {
  std::vector<TermId> reversed;
  const auto takeSequence = [&] {
    const TermId sequence = sequenceOf(terms, {reversed.rbegin(), reversed.rend()});
    reversed.clear();
    return sequence;
  };
  for (std::size_t i = steps_.size(); i-- > first;) {
    const Step& step = steps_[i];
    if (step.isGuard()) {
      const TermId rest = takeSequence();
      const TermId offPath = terms.make(total ? Kind::Skip : Kind::Abort);
      reversed.push_back(terms.make(Kind::If, step.term, rest, offPath));
    } else {
      const std::vector<TermId> commands = commandsOf(terms, total ? step.whenTotal : step.term);
      reversed.insert(reversed.end(), commands.rbegin(), commands.rend());
    }
  }
  return takeSequence();
}

Statement Path::establishes(Terms& terms, TermId goal) const {
  TermId pre = start_;
  const std::size_t first = leadingGuards();
  for (std::size_t i = 0; i < first; ++i) pre = terms.make(Kind::And, pre, steps_[i].term);
  return partialTriple(pre, commandFrom(terms, first, false), goal);
}

Statement Path::completes(Terms& terms) const {
  Statement triple = partialTriple(start_, commandFrom(terms, 0, true), terms.truth(true));
  triple.form = Statement::Form::TotalTriple;
  return triple;
}

}  // namespace impcheck
