#pragma once

#include <functional>
#include <span>

#include "language/terms/substitution.hpp"
#include "semantics/runtime/term_growth.hpp"

namespace impcheck {

/// `substitute`, or what a test puts in its place.
using Substituter = std::function<TermId(Terms&, TermId term, Var variable, TermId replacement)>;

/// The `fun` term `function` as the value of a run.
std::shared_ptr<const FunctionValue> functionValueOf(const Terms& terms, TermId function,
                                                     const Operators& operators);

/// The arena in which substituting evaluators make their terms. It is separate from the program's,
/// whose nodes and names must not change during a run.
///
/// An operation that halts the run gives `noTerm` or false.
class CallWorkspace {
 public:
  /// Detects a cycle in the calls at one place of a term, by Brent's method: it keeps one term,
  /// which is replaced whenever the number of calls has doubled.
  struct Watch {
    TermId term = noTerm;
    TermShape shape;
    std::uint64_t calls = 0;
  };

  CallWorkspace(const Terms& program, Execution& run, Substituter replace = substitute)
      : program_(program), run_(run), meter_(run), substitute_(std::move(replace)) {}

  Terms& terms() { return terms_; }
  /// Forgets all terms, and copies in an expression of the program.
  TermId load(const Node& expression);
  /// Pays for a call, and gives the scope of `binder` with `argument` in the place of its variable.
  TermId call(const Node& binder, TermId argument, Watch& watch);
  /// Converts a value to a number, or `none()`. A function halts the run with `ifFunction`, or
  /// becomes the run's result if that is `Halt::None`.
  Integer deliver(TermId value, Halt ifFunction);
  /// Halts the run, and returns `noTerm`.
  TermId halt(Halt why) {
    run_.halt(why);
    return noTerm;
  }

  /// Whether enough was made since the last `sweep` for another to be worth its time.
  bool isCluttered() const { return terms_.size() > nextSweep_; }
  /// Drops the nodes made since `floor` that no root needs, and updates the roots.
  bool sweep(Terms::Mark floor, std::span<TermId* const> roots);

 private:
  TermId copy(Node node, std::size_t& nodes);

  const Terms& program_;
  Execution& run_;
  WorkMeter meter_;
  Substituter substitute_;
  Terms terms_;
  std::size_t programNames_ = 0;
  std::size_t nextSweep_ = 0;
};

}  // namespace impcheck
