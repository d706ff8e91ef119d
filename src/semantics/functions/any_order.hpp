#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "semantics/functions/call_workspace.hpp"

namespace impcheck {

/// Reduction with no strategy: any redex of an expression may be contracted, under `fun` too.
/// The terms that it makes stay in the arena until the caller releases them.
class AnyOrder {
 public:
  struct Step {
    TermId next = noTerm;
    std::string_view rule;
    bool calls = false;
  };
  /// Decides whether `argument` may replace the variable of `binder`, under binders of `bound`.
  using Permit =
      std::function<bool(const Node& binder, TermId argument, const std::vector<Var>& bound)>;

  AnyOrder(Terms& terms, const Settings& settings, Substituter replace = substitute)
      : terms_(terms),
        operators_(settings),
        strictLogic_(settings.strictLogic),
        substitute_(std::move(replace)) {}

  /// From now on, only the calls that `permit` accepts are redexes.
  void restrict(Permit permit) { permit_ = std::move(permit); }
  /// The first `most` steps of `term`, leftmost and outermost first; so the very first is that of
  /// normal order. A free variable steps to its value in `state`, unless that is null or lacks it.
  /// Valid until the next call.
  const std::vector<Step>& steps(TermId term, const State* state, const Budget& budget,
                                 std::size_t most = SIZE_MAX);
  /// After `steps`: `NumberSize` if one was left out, or else why some operation can never be done.
  const Outcome& obstacle() const { return obstacle_; }
  const Operators& operators() const { return operators_; }

 private:
  void search(TermId term);
  void contract(const Node& node);
  void call(const Node& binder, TermId argument, std::string_view rule);
  void compute(const Node& node);
  void decide(const Node& node);
  void answer(TermId contractum, std::string_view rule, bool calls = false);
  void note(Halt why, Var unset = {});

  Terms& terms_;
  Operators operators_;
  bool strictLogic_;
  Substituter substitute_;
  Permit permit_;
  const State* state_ = nullptr;
  std::size_t most_ = 0;
  /// The ancestors of the current node, each with the index of the child that leads to it.
  std::vector<std::pair<Node, std::size_t>> path_;
  std::vector<Var> bound_;
  std::vector<Step> steps_;
  Outcome obstacle_;
};

}  // namespace impcheck
