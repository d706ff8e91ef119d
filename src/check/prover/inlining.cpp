// Outside the branches of a conditional, an expression makes the same calls in every state, until a
// division or an unset variable stops it. Those calls can be made once and for all, on terms
// instead of numbers.

#include "check/prover/inlining.hpp"

#include <algorithm>

#include "language/lowering/lowering.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/term_growth.hpp"

namespace impcheck {
namespace {

class Inliner {
 public:
  /// With metavariables about, a substitution may put a term that gets stuck for any variable.
  Inliner(Terms& terms, const Settings& settings, std::span<const Metavariable> given)
      : terms_(terms),
        settings_(settings),
        given_(given),
        byValue_(settings.calls == Calls::ByValue),
        readsMayFail_(settings.unsetIsStuck || !given.empty()) {}

  /// `noTerm` if it cannot be done. `term` is not the operand of anything.
  TermId whole(TermId term) {
    // Under `errors raise` it matters why an expression fails, which inlining does not keep.
    if (settings_.errorsRaise && hasFunctionForms(terms_, term)) return noTerm;
    if (terms_.sortOf(term) != Sort::Com) term = lower(terms_, term, settings_);
    if (terms_.sortOf(term) == Sort::Aexp) return expression(term, Use::Value);
    if (terms_.kind(term) != Kind::Seq) return parts(term);
    std::vector<TermId> commands = commandsOf(terms_, term);
    for (TermId& command : commands) command = whole(command);
    const bool failed = std::find(commands.begin(), commands.end(), noTerm) != commands.end();
    return failed ? noTerm : sequenceOf(terms_, commands);
  }

 private:
  /// Where a number is wanted, a function is stuck. Where any value will do, it cannot be inlined.
  enum class Use : std::uint8_t { Number, Value };

  /// Inlines the children of a node that is not a function form.
  TermId parts(TermId term) {
    Node node = terms_[term];
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      const TermId child = node.child(i);
      const Use use =
          node.kind() == Kind::Subst || node.kind() == Kind::Cond ? Use::Value : Use::Number;
      node.setChild(i, terms_.sortOf(child) == Sort::Aexp
                           ? expression(lower(terms_, child, settings_), use)
                           : whole(child));
      if (node.child(i) == noTerm) return noTerm;
    }
    return reuseOrAdd(terms_, term, node);
  }

  TermId expression(TermId term, Use use) {
    if (!isFunctionForm(terms_.kind(term))) return parts(term);
    return isSchematic(term) ? asSubstitution(terms_[term], use) : evaluated(term, use);
  }

  /// Whether it depends on the instance which binder an occurrence of a variable belongs to.
  bool isSchematic(TermId term) const {
    bool found = false;
    forEachNode(terms_, term, [&](TermId, const Node& node) {
      const auto isThis = [&](const Metavariable& meta) { return meta.name == node.var(); };
      found = found || node.kind() == Kind::Subst ||
              (node.kind() == Kind::Meta && node.metaSort() != Sort::Num) ||
              (hasVariable(node.kind()) && std::any_of(given_.begin(), given_.end(), isThis));
    });
    return found;
  }

  /// `let x = a1 in a2` is `a2[x |-> a1]` in every instance, provided that `a1` is no function.
  TermId asSubstitution(Node call, Use use) {
    if (call.kind() == Kind::App && terms_.kind(call.first()) == Kind::Fun) {
      const Node function = terms_[call.first()];
      call = Node(Kind::Let, function.var(), call.second(), function.first());
    }
    if (call.kind() != Kind::Let) return noTerm;
    const TermId argument = expression(call.first(), Use::Value);
    const TermId body = expression(call.second(), use);
    if (argument == noTerm || body == noTerm) return noTerm;
    const TermId result = terms_.add(Node(Kind::Subst, call.var(), body, argument));
    const TermId exact = byValue_ ? after(argument, result) : result;
    return fits(exact) ? exact : noTerm;
  }

  TermId evaluated(TermId term, Use use) {
    std::vector<TermId> outer = std::exchange(arguments_, {});
    TermId result = value(term);
    if (result != noTerm && isFunction(result)) result = use == Use::Number ? failure() : noTerm;
    if (std::exchange(stuck_, false)) {
      result = terms_.make(Kind::Div, terms_.number(1), terms_.number(0));
    } else if (result != noTerm) {
      for (const TermId argument : arguments_) result = after(argument, result);
    }
    arguments_ = std::move(outer);
    return result != noTerm && fits(result) ? result : noTerm;
  }

  /// A `fun`, or a term without functions that stands for a number. `noTerm` if the expression is
  /// `stuck_` in every state, or a limit is passed.
  TermId value(TermId term) {
    constexpr std::size_t mostSteps = 100'000;
    constexpr std::size_t deepest = 1000;
    if (++steps_ > mostSteps || depth_ >= deepest) return noTerm;
    const Node node = terms_[term];
    if (node.kind() == Kind::Fun) return term;
    ++depth_;
    const TermId result = isFunctionForm(node.kind()) ? call(node) : operation(term);
    --depth_;
    return result;
  }

  TermId operation(TermId term) {
    Node node = terms_[term];
    if (node.kind() == Kind::Cond) return parts(term);
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      // The term of a sum is evaluated for each index, which may be never.
      const bool isScope = node.kind() == Kind::Sum && i == 2;
      const TermId operand = isScope ? evaluated(node.child(i), Use::Number) : value(node.child(i));
      if (operand == noTerm) return noTerm;
      if (isFunction(operand)) return failure();
      node.setChild(i, operand);
    }
    return reuseOrAdd(terms_, term, node);
  }

  TermId call(const Node& node) {
    const bool isLet = node.kind() == Kind::Let;
    const TermId head = isLet ? node.second() : value(node.first());
    if (head == noTerm) return noTerm;
    TermId argument = isLet ? node.first() : node.second();
    if (byValue_) argument = value(argument);
    if (argument == noTerm || !fits(argument)) return noTerm;
    if (!isLet && !isFunction(head)) return failure();
    if (byValue_ && !isFunction(argument) && mayFail(argument)) arguments_.push_back(argument);
    const Node binder = isLet ? node : terms_[head];
    const TermId body = substitute(terms_, isLet ? head : binder.first(), binder.var(), argument);
    return fits(body) ? value(body) : noTerm;
  }

  TermId failure() {
    stuck_ = true;
    return noTerm;
  }

  bool isFunction(TermId term) const { return terms_.kind(term) == Kind::Fun; }

  bool mayFail(TermId number) const {
    return contains(terms_, number, Kind::Div) || contains(terms_, number, Kind::Mod) ||
           contains(terms_, number, Kind::Cell) ||
           (readsMayFail_ && contains(terms_, number, Kind::Var));
  }

  /// `result`, but stuck wherever `argument` is.
  TermId after(TermId argument, TermId result) {
    return terms_.make(Kind::Add, terms_.make(Kind::Mul, terms_.number(0), argument), result);
  }

  bool fits(TermId term) {
    constexpr std::size_t mostNodes = 10'000;
    constexpr std::size_t mostWork = 5'000'000;
    const std::optional<TermShape> shape = shapeOf(terms_, term, mostNodes);
    return shape && (work_ += shape->nodes) <= mostWork;
  }

  Terms& terms_;
  const Settings& settings_;
  std::span<const Metavariable> given_;
  bool byValue_;
  bool readsMayFail_;
  /// The arguments that were evaluated, and that may get stuck even if they are never used.
  std::vector<TermId> arguments_;
  bool stuck_ = false;
  std::size_t depth_ = 0;
  std::size_t steps_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<TermId> inlined(Terms& terms, TermId term, const Settings& settings) {
  if (!hasFunctionForms(terms, term)) return term;
  const TermId result = Inliner(terms, settings, {}).whole(term);
  return result == noTerm ? std::nullopt : std::optional(result);
}

bool hasFunctionForms(const Claim& claim) {
  const std::vector<TermId> all = claim.allTerms();
  return std::any_of(all.begin(), all.end(),
                     [&](TermId term) { return hasFunctionForms(claim.terms, term); });
}

std::optional<Claim> firstOrderForm(const Claim& claim) {
  const auto isTerm = [](const Metavariable& meta) { return meta.sort >= Sort::Aexp; };
  if (claim.settings.with.functions && std::any_of(claim.given.begin(), claim.given.end(), isTerm))
    return {};
  const bool changes = hasFunctionForms(claim);
  Claim plain = changes && claim.given.empty() ? claim.instance({}) : claim;
  plain.where = claim.where;
  plain.settings.with.functions = false;
  plain.contrastCalls = false;
  if (!changes) return plain;

  bool possible = true;
  const auto replace = [&](TermId& term, std::size_t side) {
    if (term == noTerm) return;
    term = Inliner(plain.terms, claim.settingsOfSide(side), plain.given).whole(term);
    possible = possible && term != noTerm;
  };
  const auto replaceIn = [&](Statement& statement) {
    for (TermId* part : {&statement.left, &statement.pre, &statement.post, &statement.annotated}) {
      replace(*part, 0);
    }
    replace(statement.right, 1);
  };
  replaceIn(plain.statement);
  for (Statement& premise : plain.suppose) replaceIn(premise);
  replace(plain.assume, 0);
  // What is left can only be in `where`, which is about the text of a term and not its meaning.
  return possible && !hasFunctionForms(plain) ? std::optional(std::move(plain)) : std::nullopt;
}

}  // namespace impcheck
