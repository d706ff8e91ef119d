#include "language/elaboration/hoisting.hpp"

#include <array>
#include <utility>

#include "language/elaboration/rewriting.hpp"
#include "language/reading/effects.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// What is known of the effects in a whole command.
class EffectSurvey {
 public:
  EffectSurvey(const TermBuilder& builder, TermId command)
      : terms_(builder.terms()),
        anyMayChange_(builder.context().isPart || !builder.context().given.empty() ||
                      builder.context().settings.unsetIsStuck ||
                      contains(terms_, command, Kind::Meta)) {
    std::vector<Var> changed;
    forEachNode(terms_, command, [&](TermId, const Node& node) {
      if (node.kind() != Kind::Declaration) return;
      for (const Var variable : modifiedVariables(terms_, node.first()))
        changed.push_back(variable);
    });
    changed_ = VarSet(std::move(changed));
  }

  bool hasEffect(TermId term) {
    while (hasEffect_.size() <= slot(term)) {
      const Node& node = terms_[TermId{static_cast<std::uint32_t>(hasEffect_.size())}];
      bool found = isEffect(terms_, node);
      for (std::size_t i = 0; i < arity(node.kind()); ++i)
        found = found || hasEffect_[slot(node.child(i))];
      hasEffect_.push_back(found);
    }
    return hasEffect_[slot(term)];
  }

  /// Whether a call may change the variable, or it matters in some other way when it is read.
  bool mayChange(Var variable) const { return anyMayChange_ || changed_.contains(variable); }

 private:
  const Terms& terms_;
  bool anyMayChange_;
  VarSet changed_;
  std::vector<bool> hasEffect_;
};

/// The commands that run before one command, and the locals in which they leave its operands.
class Prelude {
 public:
  Prelude(TermBuilder& builder, EffectSurvey& survey, const Token& place)
      : builder_(builder), terms_(builder.terms()), survey_(survey), make_(builder, place) {}

  /// What is left of these operands once the prelude has run.
  std::vector<TermId> values(std::vector<TermId> operands) {
    std::size_t last = 0;
    for (std::size_t i = 0; i < operands.size(); ++i)
      last = survey_.hasEffect(operands[i]) ? i : last;
    for (std::size_t i = 0; i < operands.size() && i <= last; ++i) {
      operands[i] = value(operands[i]);
      if (i < last) operands[i] = kept(operands[i]);
    }
    return operands;
  }

  /// `command` with what is left of its operands.
  Node withValues(const Node& command) {
    const std::vector<TermId> left = values(operandsOf(terms_, command));
    auto next = left.begin();
    return withOperands(
        terms_, command, [&](TermId) { return *next++; },
        [&](const Node& link) { return terms_.add(link); });
  }

  /// The command that leaves the value of an effect in `target`.
  Node into(Var target, TermId effect) {
    const TermId invocation = terms_[effect].first();
    const std::string& name = terms_.name(terms_[invocation].var());
    if (name == effects::read) return {Kind::Read, target};
    if (name == effects::anyNumber) return {Kind::Havoc, target};
    if (name != effects::eitherWay) return withValues(Node(Kind::CallInto, target, invocation));
    const TermId heads = make_(Kind::Assign, target, make_.number(1));
    return Node(Kind::Choice, heads, make_(Kind::Assign, target, make_.number(0)));
  }

  /// An expression with the value that `expression` has now, whatever is called later.
  TermId kept(TermId expression) {
    if (isSettled(expression)) return expression;
    const Node node = terms_[expression];
    if (terms_.sortOf(expression) == Sort::Bexp) {
      const TermId one = make_.number(1);
      return isTrue(kept(make_(Kind::Cond, expression, one, make_.number(0))));
    }
    // A name may turn out to be an array, and then so does its copy.
    const Var copy = newLocal(hasVariable(node.kind()) && arity(node.kind()) == 0
                                  ? terms_.name(node.var()) + "_old"
                                  : "tmp");
    commands_.push_back(make_(Kind::Assign, copy, expression));
    return make_(Kind::Var, copy);
  }

  /// The prelude and then `command`.
  TermId before(TermId command) {
    if (commands_.empty()) return command;
    commands_.push_back(command);
    return make_.withLocals(locals_, make_.sequence(commands_));
  }

 private:
  Var newLocal(const std::string& stem) {
    locals_.push_back(builder_.inventVariable(stem, used_[stem]++));
    isOwn_.insert(locals_.back());
    return locals_.back();
  }

  TermId isTrue(TermId number) const { return make_(Kind::Ne, number, make_.number(0)); }

  /// Whether it has the same value after any call, and cannot get stuck.
  bool isSettled(TermId expression) const {
    bool settled = true;
    forEachNode(terms_, expression, [&](TermId, const Node& node) {
      const Kind kind = node.kind();
      if (kind == Kind::Div || kind == Kind::Mod || kind == Kind::Cell || kind == Kind::Meta ||
          isFunctionForm(kind) ||
          (hasVariable(kind) && !isOwn_.contains(node.var()) && survey_.mayChange(node.var())))
        settled = false;
    });
    return settled;
  }

  TermId value(TermId expression) {
    if (!survey_.hasEffect(expression)) return expression;
    Node node = terms_[expression];
    const Kind kind = node.kind();
    if (isEffect(terms_, node)) {
      const Var result = newLocal("tmp");
      const Node command = into(result, expression);
      commands_.push_back(builder_.invent(command, builder_.tokenOf(expression)));
      return make_(Kind::Var, result);
    }
    if (isFunctionForm(kind) || kind == Kind::Subst) {
      builder_.reader().fail(builder_.tokenOf(expression),
                             "a `let`, a function or a substitution cannot call or read; assign "
                             "that value to a variable first");
    }
    if (kind == Kind::Cond && (survey_.hasEffect(node.second()) || survey_.hasEffect(node.third())))
      return chosen(node.first(), node.second(), node.third());
    if (isConnective(kind) && survey_.hasEffect(node.second()) &&
        !builder_.context().settings.strictLogic) {
      const TermId one = make_.number(1);
      const TermId right = make_(Kind::Cond, node.second(), one, make_.number(0));
      return isTrue(kind == Kind::And ? chosen(node.first(), right, make_.number(0))
                                      : chosen(node.first(), one, right));
    }
    std::vector<TermId> parts;
    for (std::size_t i = 0; i < arity(kind); ++i) parts.push_back(node.child(i));
    parts = values(std::move(parts));
    for (std::size_t i = 0; i < arity(kind); ++i) node.setChild(i, parts[i]);
    return builder_.replace(expression, node);
  }

  /// The value of one of two numbers, of which only that one is evaluated.
  TermId chosen(TermId guard, TermId whenTrue, TermId whenFalse) {
    guard = value(guard);
    const Var result = newLocal("tmp");
    const auto branch = [&](TermId number) {
      std::vector<TermId> outer = std::exchange(commands_, {});
      const TermId assignment = make_(Kind::Assign, result, value(number));
      commands_.push_back(assignment);
      return make_.sequence(std::exchange(commands_, std::move(outer)));
    };
    const TermId first = branch(whenTrue);
    const TermId second = branch(whenFalse);
    commands_.push_back(make_(Kind::If, guard, first, second));
    return make_(Kind::Var, result);
  }

  TermBuilder& builder_;
  Terms& terms_;
  EffectSurvey& survey_;
  Inventor make_;
  std::vector<TermId> commands_;
  std::vector<Var> locals_;
  std::set<Var> isOwn_;
  std::map<std::string, std::size_t> used_;  ///< how many locals have each stem
};

class Hoisting {
 public:
  Hoisting(TermBuilder& builder, TermId command)
      : builder_(builder), terms_(builder.terms()), survey_(builder, command) {}

  TermId of(TermId term) {
    if (!survey_.hasEffect(term)) return term;
    const Kind kind = terms_.kind(term);
    // The operands of a command are its own business, even those in its lists.
    if (kind == Kind::Assignment || (sortOf(kind) != Sort::Com && sortOf(kind) != Sort::Part))
      return term;
    const TermId inner = withChildren(builder_, term, [&](TermId part) { return of(part); });
    if (sortOf(kind) == Sort::Part || kind == Kind::Seq || !survey_.hasEffect(inner))
      return kind == Kind::Annotated ? stillAnnotated(inner) : inner;
    const TermId hoisted = command(inner);
    if (terms_.kind(hoisted) != Kind::Seq) builder_.copyPlace(term, hoisted);
    return hoisted;
  }

 private:
  /// Only a `while` tests its guard at the place where its invariant holds.
  TermId stillAnnotated(TermId annotated) const {
    const TermId loop = terms_[annotated].first();
    if (!isLoop(terms_.kind(loop)) || reshaped_.contains(loop)) {
      builder_.reader().fail(builder_.tokenOf(annotated),
                             "with an invariant or a variant, only a `while` may call or read in "
                             "its guard");
    }
    return annotated;
  }

  bool goesEitherWay(TermId guard) const {
    const Node& test = terms_[guard];
    return test.kind() == Kind::Ne && isEffect(terms_, terms_[test.first()]) &&
           terms_.name(terms_[terms_[test.first()].first()].var()) == effects::eitherWay;
  }

  /// For a command whose bodies are free of effects.
  TermId command(TermId term) {
    Node node = terms_[term];
    const Token& place = builder_.tokenOf(term);
    if (isLoop(node.kind())) return loop(node, place);
    if (node.kind() == Kind::If && goesEitherWay(node.first()))
      return builder_.invent(Node(Kind::Choice, node.second(), node.third()), place);
    Prelude prelude(builder_, survey_, place);
    if (node.kind() == Kind::Assign && isEffect(terms_, terms_[node.first()])) {
      node = prelude.into(node.var(), node.first());
    } else if (isDerived(node.kind()) || node.kind() == Kind::If) {
      node.setChild(0, prelude.values({node.first()}).front());
    } else {
      node = prelude.withValues(node);
    }
    return prelude.before(builder_.invent(node, place));
  }

  TermId loop(const Node& node, const Token& place) {
    const Inventor make(builder_, place);
    const auto leaveIf = [&](TermId test, bool holds) {
      const TermId stay = make(Kind::Skip);
      const TermId leave = make(Kind::Break);
      return command(make(Kind::If, test, holds ? leave : stay, holds ? stay : leave));
    };
    if (node.kind() == Kind::While && goesEitherWay(node.first())) {
      const TermId always = make(Kind::True);
      const std::array arms{Node(Kind::Arm, always, node.second()),
                            Node(Kind::Arm, always, make(Kind::Break))};
      return make(Kind::GuardedDo, listOf(terms_, arms));
    }
    if (node.kind() == Kind::While) {
      const TermId body = make.sequence({leaveIf(node.first(), false), node.second()});
      return make(Kind::While, make(Kind::True), body);
    }
    if (node.kind() == Kind::GuardedDo) return guardedLoop(node, place);
    if (hasVariable(node.kind())) return countingLoop(node, place);
    const TermId test = leaveIf(node.second(), node.kind() == derivedKind("repeat"));
    return *reshaped_.insert(make.loop(make(Kind::True), node.first(), test)).first;
  }

  /// The guards are evaluated once in each round, and if none holds the loop is left.
  TermId guardedLoop(const Node& node, const Token& place) {
    const Inventor make(builder_, place);
    Prelude prelude(builder_, survey_, place);
    std::vector<Node> arms = Links(terms_, prelude.withValues(node).first()).all();
    TermId any = arms.front().first();
    for (const Node& arm : std::span(arms).subspan(1)) any = make(Kind::Or, any, arm.first());
    const TermId none = make(Kind::Not, any);
    arms.emplace_back(Kind::Arm, none, make(Kind::Break));
    const TermId round = prelude.before(make(Kind::GuardedIf, listOf(terms_, arms)));
    return make(Kind::While, make(Kind::True), round);
  }

  TermId countingLoop(Node node, const Token& place) {
    const Inventor make(builder_, place);
    Prelude prelude(builder_, survey_, place);
    const Settings& settings = builder_.context().settings;
    if (settings.forOnce || !survey_.hasEffect(node.second())) {
      const std::vector<TermId> bounds = prelude.values({node.first(), node.second()});
      node.setChild(0, bounds[0]);
      node.setChild(1, bounds[1]);
      return prelude.before(builder_.invent(node, place));
    }
    if (!settings.forIsGiven) {
      builder_.reader().warn(place, "the bound of this loop calls or reads before each round",
                             {"`--for once` or `set for once` evaluates it only once"});
    }
    const bool up = node.kind() == derivedKind("for");
    const TermId start = make(Kind::Assign, node.var(), node.first());
    const TermId guard = make(up ? Kind::Le : Kind::Ge, make(Kind::Var, node.var()), node.second());
    const TermId step = make.count(node.var(), up ? Kind::Add : Kind::Sub);
    return of(make.sequence({start, make.loop(guard, node.third(), step)}));
  }

  TermBuilder& builder_;
  Terms& terms_;
  EffectSurvey survey_;
  /// The loops that were written with their test at the end.
  std::set<TermId> reshaped_;
};

}  // namespace

TermId hoistEffects(TermBuilder& builder, TermId command) {
  return Hoisting(builder, command).of(command);
}

}  // namespace impcheck
