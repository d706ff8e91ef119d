#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "proof/conditions/conditions.hpp"
#include "proof/conditions/frames.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/names_apart.hpp"

namespace impcheck {

/// Floyd's method: annotations cut the program into paths, and each path gives a condition. Code
/// is taken apart only where it has annotations or may jump. The rest stays whole in the paths.
class ConditionGenerator {
 public:
  ConditionGenerator(Terms& terms, const Settings& settings, const Statement& triple, VarSet taken,
                     bool isSchematic);

  std::variant<Conditions, NoConditions> run();

 private:
  using Role = Condition::Role;
  using Mark = Condition::Mark;

  /// A path that has not reached the next annotation yet.
  struct OpenPath {
    Path path;
    Mark from;
    /// Whether it starts from a lossy frame, and whether it has left the block of that frame since.
    bool isLossy = false;
    bool isStricter = false;
    /// Whether it has code that may get stuck, or a loop that no variant is known to end.
    bool mayNotEnd = false;
    /// Whether it has gone back to the head of a loop. Its conditions are then listed later.
    bool wentRound = false;
    std::string turn = {};
  };
  /// All the ways to one point of the program.
  struct Arrivals {
    std::vector<OpenPath> open;
    /// The path from the precondition, which ignores all annotations.
    Path real;
  };
  /// The paths that are on their way to whatever takes their abrupt ending.
  using Departures = std::map<Way, Arrivals>;
  struct Found {
    Condition condition;
    bool wentRound = false;
  };
  /// Where the walk is.
  struct Context {
    Surroundings around;
    /// Whether something here or further out takes a `break` or `continue`.
    bool followsJumps = false;
    /// One of these holds.
    std::vector<Frame> frames{Frame{}};
    /// Whether the walk only collects paths, and adds no conditions.
    bool isDryRun = false;
    bool ignoresAnnotations = false;
    /// Whether the conditions of an enclosing loop already show that this code ends.
    bool insideUncutLoop = false;
  };

  bool givesUp() const;
  void decline(std::string_view reason);
  void declineJumps();
  NamesApart prepared(TermId annotated);
  void noteWritten(TermId before, TermId after);
  Mark markOf(Mark::Form form, TermId term, std::size_t line) const;
  Var madeUp(const std::string& name, bool isArray = false);
  Var explained(const std::string& name, std::string meaning, bool isArray = false);
  TermId auxiliary(const std::string& name, std::vector<Var>& among);

  bool mayNotEnd(TermId written);
  bool isFollowed(Way way) const;
  void take(Path::Step step, bool doubtful, Arrivals& at);
  Path::Step stepOf(TermId written, Way way = {});
  void runWhole(TermId written, Arrivals& at);
  Arrivals where(TermId guard, bool value, Arrivals at);
  Arrivals whereNone(std::span<const TermId> guards, Arrivals at);
  void evaluate(std::span<const TermId> operands, Arrivals& at);
  void evaluateGuards(std::span<const TermId> guards, Arrivals& at);
  Arrivals nowhere(Arrivals at);
  void join(Arrivals& at, const Arrivals& other);
  void depart(Way way, const Arrivals& at);
  void departAll(const Departures& departures);
  void turnOff(Way way, Arrivals at, const std::string& turn);
  /// Does `work` in another context, and gives the departures from it.
  Departures within(Context context, const std::function<void()>& work);

  void add(const Condition& condition, const OpenPath& along);
  void demand(Role role, const Mark& to, TermId goal, const Arrivals& at);
  void demandCompletion(const Arrivals& at);
  void reach(const Mark& mark, Role role, Arrivals& at, std::span<const TermId> given = {});

  // These are in block_conditions.cpp.
  void walk(TermId command, Arrivals& at);
  void walkInto(TermId command, Arrivals& at);
  void walkBranches(const std::vector<Rounds::Arm>& arms, Arrivals& at);
  void walkGuardedIf(const Node& node, Arrivals& at);
  void walkJump(const Node& node, Arrivals& at);
  void walkLocal(TermId command, Arrivals& at);
  void walkCatch(const Node& node, Arrivals& at);
  void walkFinally(const Node& node, Arrivals& at);
  void walkCall(TermId command, Arrivals& at);
  void walkFramed(TermId block, const VarSet& hidden, Arrivals& at);
  std::vector<Frame> framesFor(const FrameScope& scope, const Arrivals& at);

  // These are in loop_conditions.cpp.
  void walkLoop(const Loop& loop, Arrivals& at);
  void walkCutLoop(const Loop& loop, const Rounds& rounds, Arrivals& at);
  void walkUncutLoop(const Loop& loop, const Rounds& rounds, Arrivals& at);
  void someIterations(const Loop& loop, const Rounds& rounds, Arrivals& head, bool onlyReal);
  Departures throughRound(const Rounds& rounds, Context context, Arrivals& at,
                          const std::function<void(Arrivals&)>& atBody = {});
  Arrivals backToHead(const Rounds& rounds, const Arrivals& end);
  void demandEnding(const Loop& loop, Arrivals head);
  void demandVariant(const Loop& loop, const Rounds& rounds, const Arrivals& head);

  Terms& terms_;
  AssertionBuilder build_;
  Statement triple_;
  VarSet taken_;
  bool isSchematic_;
  bool total_;
  Conditions result_;
  /// The annotations whose variables were renamed, as they were written.
  std::map<TermId, TermId> written_;
  /// Whether locals and procedures have their names apart, so that the walk may enter them.
  bool entersBlocks_;
  NamesApart program_;
  Flow flow_;

  Context context_;
  Departures departures_;
  std::vector<Found> found_;
  /// The invariants of the loops whose bodies are being walked.
  std::vector<TermId> openLoops_;
  std::string_view declined_;
  std::size_t pathSteps_ = 0;
};

}  // namespace impcheck
