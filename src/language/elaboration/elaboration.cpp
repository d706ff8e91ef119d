#include "language/elaboration/elaboration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/elaboration/arrays.hpp"
#include "language/elaboration/calls.hpp"
#include "language/elaboration/hoisting.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// Warns of the globals that procedures assign to, where many courses would make them locals.
class SharedVariables {
 public:
  SharedVariables(TermBuilder& builder, TermId command)
      : builder_(builder), terms_(builder.terms()) {
    forEachNode(terms_, command, [&](TermId, const Node& node) {
      if (node.kind() == Kind::Declaration) declarations_.push_back(node);
      if (hasVariable(node.kind())) ++uses_[node.var()];
    });
    constexpr std::size_t mostReviewed = 100;  // each costs a walk through the others
    if (declarations_.size() > mostReviewed) declarations_.clear();
    for (const Node& declaration : declarations_) {
      forEachNode(terms_, declaration.first(), [&](TermId, const Node& node) {
        if (node.kind() == Kind::Invocation) callees_[declaration.var()].insert(node.var());
      });
    }
    if (!declarations_.empty()) globals_ = modifiedVariables(terms_, command);
  }

  void warn(const std::set<Var>& declared) {
    for (const Node& declaration : declarations_) {
      const auto heading = builder_.headings().find(declaration.first());
      if (heading == builder_.headings().end() || heading->second.isCanonical) continue;
      std::map<Var, std::size_t> own;
      forEachNode(terms_, declaration.first(), [&](TermId, const Node& node) {
        if (hasVariable(node.kind())) ++own[node.var()];
      });
      const bool recursive = recurses(declaration.var());
      for (const Var variable : modifiedVariables(terms_, declaration.first())) {
        if (!globals_.contains(variable) || declared.contains(variable) ||
            std::ranges::count(heading->second.carriers, variable) > 0 ||
            (!recursive && own[variable] == uses_[variable]))
          continue;
        const std::string& name = terms_.name(variable);
        builder_.reader().warn(
            *heading->second.name,
            fmt::format("{} is global, so {} shares it with {}", quoted(name),
                        quoted(terms_.name(declaration.var())),
                        recursive ? "its recursive calls" : "its caller"),
            {fmt::format("many courses make it local; for that, start the body with {}",
                         quoted("var " + name + ";"))});
      }
    }
  }

 private:
  bool recurses(Var procedure) {
    std::set<Var> reached;
    for (std::vector<Var> pending{procedure}; !pending.empty();) {
      const Var caller = pending.back();
      pending.pop_back();
      for (const Var callee : callees_[caller]) {
        if (reached.insert(callee).second) pending.push_back(callee);
      }
    }
    return reached.contains(procedure);
  }

  TermBuilder& builder_;
  const Terms& terms_;
  std::vector<Node> declarations_;
  std::map<Var, std::size_t> uses_;
  std::map<Var, std::set<Var>> callees_;
  VarSet globals_;
};

/// Warns of handlers that were likely meant for more than they catch.
class HandlerReview {
 public:
  explicit HandlerReview(TermBuilder& builder) : builder_(builder), terms_(builder.terms()) {}

  /// `guarded` says that `term` may run inside a `try` that catches.
  void visit(TermId term, bool guarded) {
    for (; terms_.kind(term) == Kind::Seq; term = terms_[term].second())
      visit(terms_[term].first(), guarded);
    const Node node = terms_[term];
    const Kind kind = node.kind();
    if (guarded && (kind == Kind::Div || kind == Kind::Mod)) division(term);
    if (kind == Kind::CatchNamed) namedHandler(term);
    const bool catches = kind == Kind::Catch || kind == Kind::CatchNamed;
    const bool mayBeCalled = kind == Kind::Procedures && contains(terms_, term, Kind::Catch);
    for (std::size_t i = 0; i < arity(kind); ++i)
      visit(node.child(i), guarded || (i == 0 && (catches || mayBeCalled)));
  }

 private:
  void division(TermId term) const {
    const Node& divisor = terms_[terms_[term].second()];
    if (builder_.context().settings.errorsRaise ||
        (divisor.kind() == Kind::Num && !terms_.valueOf(divisor).isZero()))
      return;
    builder_.reader().warnOnce(builder_.tokenOf(term),
                               "dividing by zero gets stuck, and no `catch` takes that unless "
                               "`--errors raise` is given");
  }

  void namedHandler(TermId term) const {
    const std::string& name = terms_.name(terms_[term].var());
    if (name == "exception" || !builder_.habits().mentionsOnce(name)) return;
    builder_.reader().warn(
        builder_.tokenOf(term),
        fmt::format("nothing throws {}, so this handler never runs", quoted(name)),
        {"a `catch` without a name takes every exception"});
  }

  TermBuilder& builder_;
  const Terms& terms_;
};

}  // namespace

TermId elaborate(TermBuilder& builder, TermId command, const std::set<Var>& declared) {
  const Terms& terms = builder.terms();
  bool hasCalls = false;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    hasCalls = hasCalls || node.kind() == Kind::Invocation || isIn(node.kind(), Family::Procedure);
  });
  if (hasCalls) {
    const TermId resolved = resolveCalls(builder, command);
    SharedVariables(builder, command).warn(declared);
    command = hoistEffects(builder, resolved);
  }
  command = settleArrays(builder, command);
  if (builder.context().isRun) HandlerReview(builder).visit(command, false);
  return command;
}

}  // namespace impcheck
