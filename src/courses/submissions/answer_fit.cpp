#include "courses/submissions/answer_fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class MisfitSearch {
 public:
  explicit MisfitSearch(const Terms& terms) : terms_(terms) {}

  std::string in(TermId term, bool inProcedure) {
    for (const TermId part : commandsOf(terms_, term)) {
      if (std::string fault = single(terms_[part], inProcedure); !fault.empty()) return fault;
    }
    return "";
  }

 private:
  std::string single(const Node& node, bool inProcedure) {
    const Kind kind = node.kind();
    if (kind == Kind::Invocation) return ofCall(node);
    if (kind == Kind::Return && !inProcedure) return "this `return` would be in no procedure";
    if (const TermId jump = kind == Kind::Body ? freeJumpIn(terms_, node.first()) : noTerm;
        jump != noTerm) {
      return quoted(spellingOf(terms_.kind(jump))) + " cannot leave the body of a procedure";
    }
    if (kind == Kind::Procedures) declarations_.push_back(node.first());
    std::string fault;
    for (std::size_t i = 0; i < arity(kind) && fault.empty(); ++i)
      fault = in(node.child(i), inProcedure || kind == Kind::Body);
    if (kind == Kind::Procedures) declarations_.pop_back();
    return fault;
  }

  std::string ofCall(const Node& invocation) const {
    const std::string name = quoted(terms_.name(invocation.var()));
    TermId found = noTerm;
    for (auto list = declarations_.rbegin(); list != declarations_.rend() && found == noTerm;
         ++list)
      found = findDeclaration(terms_, *list, invocation.var());
    if (found == noTerm) return "unknown procedure " + name;
    const std::vector<Node> parameters = Links(terms_, terms_[found].first()).all();
    const std::vector<Node> arguments = Links(terms_, invocation.first()).all();
    if (parameters.size() != arguments.size()) {
      return fmt::format("{} takes {} argument{}, but a call has {}", name, parameters.size(),
                         parameters.size() == 1 ? "" : "s", arguments.size());
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const bool takesArray = terms_.isArray(parameters[i].var());
      if (takesArray != (terms_.sortOf(arguments[i].first()) == Sort::Array))
        return fmt::format("argument {} of {} must be {}", i + 1, name,
                           takesArray ? "an array" : "a number");
    }
    return "";
  }

  const Terms& terms_;
  std::vector<TermId> declarations_;
};

}  // namespace

std::string misfitIn(const Terms& terms, TermId program) {
  return MisfitSearch(terms).in(program, false);
}

std::string hiddenClash(const Exercise& exercise, const Terms& answerAlone) {
  const Claim& claim = exercise.claim;
  if (claim.observe.empty() || claim.statement.right == noTerm) return "";
  VarSet shown(claim.observe);
  if (claim.assume != noTerm) shown.add(allVariables(claim.terms, claim.assume));
  VarSet hidden;
  for (const TermId side : claim.statement.sides())
    (exercise.blanksIn(side) > 0 ? shown : hidden).add(allVariables(claim.terms, side));
  Terms own = answerAlone;
  const auto clashes = [&](Var variable) {
    const std::string& name = claim.terms.name(variable);
    return own.knows(name) && own.isArray(own.intern(name)) != claim.terms.isArray(variable);
  };
  const auto found = std::ranges::find_if(hidden, clashes);
  return found == hidden.end() || std::ranges::any_of(shown, clashes) ? ""
                                                                      : claim.terms.name(*found);
}

}  // namespace impcheck
