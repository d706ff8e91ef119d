#include "courses/lint/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "language/lowering/loop_parts.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Walks a command in the order in which it runs. A clock ticks at each write, so that "was this
/// written inside that body" is one comparison, and the walk takes linear time.
class DataFlow {
 public:
  DataFlow(const Source& source, const Transcript& transcript, const VarSet& inputs,
           LintWarnings& warnings)
      : source_(source),
        transcript_(transcript),
        terms_(transcript.terms),
        warnings_(warnings),
        facts_(terms_.nameCount()) {
    for (const Var input : inputs) facts_[slot(input)].settled = true;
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
    if (const std::optional<LoopParts> parts = loopPartsOf(terms_, command))
      return loop(command, *parts);
    if (kind == Kind::Seq) return walk(command);
    if (kind == Kind::Annotated) return single(node.first());
    if (kind == Kind::Assign) return assignment(command, node);
    if (kind == Kind::Choice) return either(node.first(), node.second());
    if (kind == Kind::Par) return threads(command, node);
    if (kind == Kind::If) {
      read(node.first());
      either(node.second(), node.third());
    } else if (kind == Kind::Assert) {  // what an outline assumes of a variable makes it an input
      for (const Var variable : freeVariables(terms_, node.first())) {
        facts_[slot(variable)].settled = true;
        facts_[slot(variable)].unread = noTerm;
      }
    } else if (kind == Kind::Meta) {
      unknownAt_ = ++clock_;
    } else {
      byParts(command, node);
    }
  }

  /// Any other construct may read its expressions, run its bodies and write its variable. A loop
  /// may do so in any order.
  void byParts(TermId command, const Node& node) {
    if (isLoop(node.kind())) {
      for (const Var variable : modifiedVariables(terms_, command)) noteWrite(variable);
    }
    for (const Hole& hole : constructOf(node.kind()).holes()) {
      if (hole.sort == Sort::Com) {
        body(node.child(hole.child));
      } else if (hole.sort != Sort::Var) {
        read(node.child(hole.child));
      } else {
        facts_[slot(node.var())].unread = noTerm;
        if (variableUseOf(node.kind()) != VariableUse::Reads) noteWrite(node.var());
      }
    }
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
    forEachNode(terms_, expression, [&](TermId id, const Node& node) {
      if (node.kind() != Kind::Var || !free.contains(node.var())) return;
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
    if (facts.unread != noTerm && facts.unreadIn == body_ && facts.unreadSince > unknownAt_ &&
        !inThreads_) {
      report(facts.unread, "overwritten-assignment",
             fmt::format("this value of {} is never read: it is overwritten on line {}",
                         nameOf(node.var()), source_.lineOf(transcript_.placeOf(command).begin)));
    }
    noteWrite(node.var());
    facts.unreadSince = clock_;
    facts.unread = transcript_.placeOf(command).declared ? noTerm : command;
    facts.unreadIn = body_;
  }

  /// Walks two alternative branches. Neither sees the writes of the other.
  void either(TermId one, TermId other) {
    const auto before = static_cast<std::ptrdiff_t>(firstWrites_.size());
    body(one);
    const std::vector<Var> hidden(firstWrites_.begin() + before, firstWrites_.end());
    firstWrites_.erase(firstWrites_.begin() + before, firstWrites_.end());
    for (const Var variable : hidden) facts_[slot(variable)].written = false;
    body(other);
    for (const Var variable : hidden) {
      if (!std::exchange(facts_[slot(variable)].written, true)) firstWrites_.push_back(variable);
    }
  }

  void loop(TermId command, const LoopParts& parts) {
    const auto [testsFirst, guard, repeated] = parts;
    if (testsFirst) read(guard);
    const std::size_t entered = clock_;
    body(repeated);
    if (!testsFirst) read(guard);

    const std::vector<Var> tested = sortedByName(terms_, freeVariables(terms_, guard));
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
    const VarSet raced = nested ? VarSet() : modifiedVariables(terms_, command);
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
  LintWarnings& warnings_;
  std::vector<Facts> facts_;
  std::vector<Var> firstWrites_;
  std::size_t clock_ = 0;
  std::size_t body_ = 0;
  /// When a named program last ran, which may have read and written anything.
  std::size_t unknownAt_ = 0;
  bool inThreads_ = false;
  bool unknownThread_ = false;
};

}  // namespace

void findDataFlowMistakes(const Source& source, const Transcript& transcript, TermId command,
                          const VarSet& inputs, LintWarnings& warnings) {
  DataFlow(source, transcript, inputs, warnings).walk(command);
}

}  // namespace impcheck
