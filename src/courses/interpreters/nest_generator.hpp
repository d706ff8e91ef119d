#pragma once

#include <vector>

#include "semantics/big_step/big_step.hpp"
#include "testing/generate/command_generator.hpp"

namespace impcheck {

/// Draws commands inside one another, in every order and to any depth, such that the innermost is
/// reached and every level leaves a trace in the final state.
///
/// By chance alone that is rare: each guard on the way must turn out right. So the generator runs
/// what it has made so far, and puts the next level where control goes.
class NestGenerator {
 public:
  NestGenerator(const CaseSpace& space, Terms& terms, Random& random);

  /// Both give a command that should end within `fuel`, and set its initial state.
  TermId nest(std::uint64_t fuel, State& state);
  /// One of its loops takes a large part of the fuel.
  TermId longLoop(std::uint64_t fuel, State& state);

 private:
  /// What a level takes over from those around it.
  struct Context {
    std::size_t levelsLeft = 0;
    unsigned loops = 0;
    /// The iterations that it may take each time it runs.
    std::uint64_t room = 0;
    /// The steps of outer counters, if they are left to this level. That is how an `if` or a loop
    /// gets to be the whole body of a loop.
    std::vector<TermId> duties;
  };

  /// What makes a loop go round a given number of times.
  struct Counting {
    std::vector<std::pair<Var, Integer>> starts;
    TermId test = noTerm;
    TermId advance = noTerm;
  };

  TermId start(std::size_t levels, std::uint64_t room, State& state);
  TermId level(Context context);
  TermId conditional(const Context& context);
  TermId loop(Context context);
  Counting count(Var counter, std::uint64_t rounds, unsigned depth);
  TermId varied(TermId guard, Scope scope);
  TermId work(const Context& context);
  TermId withDuties(TermId command, const std::vector<TermId>& duties);
  /// Moves `now_` past a command, and gives the command.
  TermId ran(TermId command);
  bool holds(TermId condition);
  Scope scopeAt(const Context& context) const;

  const CaseSpace& space_;
  Terms& terms_;
  Random& random_;
  Palette palette_;
  NumberSource numbers_;
  ExpressionGenerator expressions_;
  CommandGenerator commands_;
  BigStep evaluator_;
  Outcomes outcomes_;
  // Of the case being drawn:
  State* initial_ = nullptr;
  /// The state in which the level being made first runs.
  State now_;
  std::size_t loopPercent_ = 0;
  /// The iterations of the long loop, until it is made.
  std::uint64_t longRounds_ = 0;
  bool isLong_ = false;
};

}  // namespace impcheck
