#include "courses/lint/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "language/terms/lists.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Walks a command in the order in which it runs. A clock ticks at each write, so that "was this
/// written inside that body" is one comparison, and the walk takes linear time.
class DataFlow {
 public:
  DataFlow(const Source& source, const LintedTerm& linted, const VarSet& inputs,
           LintWarnings& warnings)
      : source_(source),
        transcript_(linted.transcript),
        terms_(transcript_.terms),
        exits_(linted.exits),
        warnings_(warnings),
        facts_(terms_.nameCount()),
        hasThreads_(contains(terms_, linted.term, Kind::Par)) {
    for (const Var input : inputs) facts_[slot(input)].settled = true;
    forEachNode(terms_, linted.term, [&](TermId, const Node& node) {
      if (node.kind() != Kind::Procedures) return;
      readByCalls_.add(freeVariables(terms_, node.first()));
      writtenByCalls_.add(modifiedVariables(terms_, node.first()));
      callsAreUnknown_ = callsAreUnknown_ || contains(terms_, node.first(), Kind::Meta);
    });
  }

  void walk(TermId command) {
    for (const TermId item : commandsOf(terms_, command)) single(item);
  }

 private:
  struct Facts {
    bool settled = false;  ///< whether it is an input, or its first read has been reported
    bool written = false;  ///< on some path to here
    bool raced = false;    ///< whether a thread of the `par` around here writes it
    std::size_t writtenAt = 0;
    /// Its last assignment if nothing has read it since, with the body and the time of that.
    TermId unread = noTerm;
    std::size_t unreadIn = 0;
    std::size_t unreadSince = 0;
  };

  std::string nameOf(Var variable) const { return quoted(terms_.name(variable)); }

  void report(TermId term, std::string_view kind, std::string message) {
    warnings_.push_back({transcript_.placeOf(term).begin, kind, std::move(message)});
  }

  void single(TermId command) {
    const Node& node = terms_[command];
    const Kind kind = node.kind();
    if (kind == Kind::Seq) return walk(command);
    if (kind == Kind::Annotated) return single(node.first());
    if (const std::optional<LoopTest> test = loopTestOf(terms_, command)) {
      loop(command, *test);
    } else if (kind == Kind::Assign) {
      return assignment(command, node);
    } else if (kind == Kind::Choice) {
      branches({node.first(), node.second()});
    } else if (kind == Kind::Par) {
      threads(command, node);
    } else if (kind == Kind::If) {
      read(node.first());
      branches({node.second(), node.third()});
    } else if (kind == Kind::GuardedIf || kind == Kind::GuardedDo) {
      guarded(command, node);
    } else if (kind == Kind::Local) {
      local(node);
    } else if (kind == Kind::Procedures) {
      for (const Node declaration : Links(terms_, node.first())) procedure(declaration);
      walk(node.second());
    } else if (kind == Kind::AssignAll) {
      for (const TermId operand : operandsOf(terms_, node)) read(operand);
      for (const Node link : Links(terms_, node.first())) overwrite(terms_[link.first()].var());
    } else if (kind == Kind::Assert) {  // what an outline assumes of a variable makes it an input
      for (const Var variable : freeVariables(terms_, node.first())) {
        facts_[slot(variable)].settled = true;
        facts_[slot(variable)].unread = noTerm;
      }
    } else if (kind == Kind::Meta) {
      unknownAt_ = ++clock_;
    } else {
      byParts(node);
    }
    if (exits_.of(command).mayBeAbrupt()) jumpedAt_ = ++clock_;
  }

  /// Any other construct reads its expressions, writes its variable, and may then run its bodies.
  void byParts(const Node& node) {
    const Kind kind = node.kind();
    const bool writes = variableUseOf(kind) == VariableUse::Writes;
    for (std::size_t i = 0; i < arity(kind); ++i) {
      if (terms_.sortOf(node.child(i)) != Sort::Com) read(node.child(i));
      if (writes && isLoop(kind)) overwrite(node.var());  // the bound of a `for` may read it
    }
    if (kind == Kind::Call || kind == Kind::CallInto) call();
    if (writes) overwrite(node.var());
    for (std::size_t i = 0; i < arity(kind); ++i) {
      if (terms_.sortOf(node.child(i)) == Sort::Com) body(node.child(i));
    }
  }

  /// A call may read and write whatever some procedure does.
  void call() {
    for (const Var variable : readByCalls_) facts_[slot(variable)].unread = noTerm;
    for (const Var variable : writtenByCalls_) noteWrite(variable);
    calledAt_ = ++clock_;
    if (callsAreUnknown_) unknownAt_ = calledAt_;
  }

  void local(const Node& node) {
    read(node.first());
    const Var name = node.var();
    const std::size_t entered = ++clock_;
    const Facts outer = std::exchange(facts_[slot(name)], {.written = true});
    walk(node.second());
    facts_[slot(name)] = outer;
    if (calledAt_ > entered) call();  // it may have reached the outer variable
  }

  /// A body may run at any time, so nothing that is known where it stands holds in it.
  void procedure(const Node& declaration) {
    std::vector<Facts> outer(facts_.size(), {.written = true});
    std::swap(outer, facts_);
    const bool inThreads = std::exchange(inThreads_, hasThreads_);
    const bool unknownThread = std::exchange(unknownThread_, true);
    body(bodyOf(terms_, declaration));
    inThreads_ = inThreads;
    unknownThread_ = unknownThread;
    facts_ = std::move(outer);
  }

  /// Notes a write whose value is not worth a warning if it is never read.
  void overwrite(Var variable) {
    facts_[slot(variable)].unread = noTerm;
    noteWrite(variable);
  }

  void noteWrite(Var variable) {
    Facts& facts = facts_[slot(variable)];
    if (!std::exchange(facts.written, true)) firstWrites_.push_back(variable);
    facts.writtenAt = ++clock_;
  }

  void body(TermId command) {
    const std::size_t outer = std::exchange(body_, ++clock_);
    walk(command);
    body_ = outer;
  }

  void read(TermId expression) {
    const VarSet free = freeVariables(terms_, expression);
    if (exits_.of(expression).mayBeAbrupt()) jumpedAt_ = ++clock_;
    forEachNode(terms_, expression, [&](TermId id, const Node& node) {
      if (variableUseOf(node.kind()) != VariableUse::Reads || !free.contains(node.var())) return;
      Facts& facts = facts_[slot(node.var())];
      facts.unread = noTerm;
      if (facts.written || facts.raced || std::exchange(facts.settled, true)) return;
      report(id, "read-before-write",
             fmt::format("{} is read before any write to it", nameOf(node.var())));
    });
  }

  void assignment(TermId command, const Node& node) {
    read(node.first());
    Facts& facts = facts_[slot(node.var())];
    if (facts.unread != noTerm && facts.unreadIn == body_ &&
        facts.unreadSince > std::max(unknownAt_, jumpedAt_) && !inThreads_) {
      report(facts.unread, "overwritten-assignment",
             fmt::format("this value of {} is never read: it is overwritten on line {}",
                         nameOf(node.var()), source_.lineOf(transcript_.placeOf(command).begin)));
    }
    noteWrite(node.var());
    facts.unreadSince = clock_;
    facts.unread = transcript_.placeOf(command).declared ? noTerm : command;
    facts.unreadIn = body_;
  }

  /// Walks alternative branches. None sees the writes of another.
  void branches(const std::vector<TermId>& commands) {
    const auto before = static_cast<std::ptrdiff_t>(firstWrites_.size());
    std::vector<Var> hidden;
    for (const TermId command : commands) {
      body(command);
      for (const Var variable : std::span(firstWrites_.begin() + before, firstWrites_.end())) {
        facts_[slot(variable)].written = false;
        hidden.push_back(variable);
      }
      firstWrites_.erase(firstWrites_.begin() + before, firstWrites_.end());
    }
    for (const Var variable : hidden) {
      if (!std::exchange(facts_[slot(variable)].written, true)) firstWrites_.push_back(variable);
    }
  }

  void guarded(TermId command, const Node& node) {
    VarSet tested;
    std::vector<TermId> bodies;
    for (const Node arm : Links(terms_, node.first())) {
      read(arm.first());
      tested.add(freeVariables(terms_, arm.first()));
      bodies.push_back(arm.second());
    }
    if (node.kind() == Kind::GuardedIf) return branches(bodies);
    // One branch may prepare for another, as in a machine with a state in the guards.
    const std::size_t entered = clock_;
    for (const Var variable : modifiedVariables(terms_, command)) noteWrite(variable);
    for (const TermId each : bodies) body(each);
    checkGuardChanges(command, tested, entered);
  }

  void loop(TermId command, const LoopTest& test) {
    if (test.comesFirst) read(test.guard);
    const std::size_t entered = clock_;
    body(test.body);
    if (!test.comesFirst) read(test.guard);
    checkGuardChanges(command, freeVariables(terms_, test.guard), entered);
  }

  void checkGuardChanges(TermId command, const VarSet& variables, std::size_t entered) {
    if (exits_.isLeftEarly(command)) return;
    const std::vector<Var> tested = sortedByName(terms_, variables);
    const auto changes = [&](Var variable) {
      return facts_[slot(variable)].writtenAt > entered || facts_[slot(variable)].raced;
    };
    if (tested.empty() || unknownAt_ > entered || (inThreads_ && unknownThread_) ||
        std::ranges::any_of(tested, changes)) {
      return;
    }
    report(command, "unchanged-guard",
           fmt::format("the body of this loop cannot change its guard: it never writes {}{}",
                       nameOf(tested.front()),
                       tested.size() > 2   ? " or the guard's other variables"
                       : tested.size() > 1 ? " or " + nameOf(tested[1])
                                           : ""));
  }

  void threads(TermId command, const Node& node) {
    const bool nested = std::exchange(inThreads_, true);
    VarSet raced = nested ? VarSet() : modifiedVariables(terms_, command);
    if (!nested && contains(terms_, command, Kind::Invocation)) raced.add(writtenByCalls_);
    if (!nested) unknownThread_ = contains(terms_, command, Kind::Meta);
    for (const Var variable : raced) facts_[slot(variable)].raced = true;
    body(node.first());
    body(node.second());
    for (const Var variable : raced) facts_[slot(variable)].raced = false;
    inThreads_ = nested;
  }

  const Source& source_;
  const Transcript& transcript_;
  const Terms& terms_;
  const ExitAnalysis& exits_;
  LintWarnings& warnings_;
  std::vector<Facts> facts_;
  bool hasThreads_;
  VarSet readByCalls_;
  VarSet writtenByCalls_;
  bool callsAreUnknown_ = false;
  std::vector<Var> firstWrites_;
  std::size_t clock_ = 0;
  std::size_t body_ = 0;
  /// When a named program last ran, which may have read and written anything.
  std::size_t unknownAt_ = 0;
  /// When a jump could last have been taken, to a place where any value may be read.
  std::size_t jumpedAt_ = 0;
  std::size_t calledAt_ = 0;
  bool inThreads_ = false;
  bool unknownThread_ = false;
};

}  // namespace

void findDataFlowMistakes(const Source& source, const LintedTerm& linted, const VarSet& inputs,
                          LintWarnings& warnings) {
  DataFlow(source, linted, inputs, warnings).walk(linted.term);
}

}  // namespace impcheck
