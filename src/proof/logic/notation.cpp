#include "proof/logic/notation.hpp"

#include <algorithm>

#include "proof/logic/build.hpp"
#include "proof/logic/rewriting.hpp"

namespace impcheck::logic {
namespace {

enum class Level : std::uint8_t { Quantifier, Or, And, Comparison, Sum, Product, Power, Atom };

class Writer {
 public:
  explicit Writer(Rounding rounding) : rounding_(rounding) {}

  /// In brackets if it binds more loosely than `least`.
  std::string write(Expr expr, Level least) {
    // Shared parts are written out at each use, which can take far more than a page.
    constexpr std::size_t mostParts = 20'000;
    if (++parts_ > mostParts) return "…";
    const auto [text, level] = bare(expr);
    return level < least ? "(" + text + ")" : text;
  }

  std::string joined(const Exprs& parts, const std::string& between, Level least) {
    std::string text;
    for (const Expr part : parts) text += (text.empty() ? "" : between) + write(part, least);
    return text;
  }

 private:
  using Text = std::pair<std::string, Level>;

  Text bare(Expr expr) {
    const Exprs& args = expr.args();
    switch (expr.op()) {
      case Op::Number:
        return {expr.constant().toString(), expr.constant() < 0 ? Level::Sum : Level::Atom};
      case Op::Symbol: return {expr.pool().nameOf(expr), Level::Atom};
      case Op::Linear: return {sumOf(linearFormOf(expr)), Level::Sum};
      case Op::Mul: return {joined(args, " * ", Level::Power), Level::Product};
      case Op::Div:
      case Op::Mod: return {division(expr), Level::Product};
      case Op::Ite:
        return {"if " + write(args[0], Level::Or) + " then " + write(args[1], Level::Sum) +
                    " else " + write(args[2], Level::Sum),
                Level::Quantifier};
      case Op::Call:
        return {callOf(expr), isCallOf(expr, Function::Kind::Power) ? Level::Power : Level::Atom};
      case Op::True: return {"true", Level::Atom};
      case Op::False: return {"false", Level::Atom};
      case Op::And: return {joined(args, " and ", Level::And), Level::And};
      case Op::Or: return {joined(args, " or ", Level::Or), Level::Or};
      case Op::Forall:
      case Op::Exists:
        if (expr.has(Trait::Array)) return {aboutCells(expr), Level::Quantifier};
        return {(expr.op() == Op::Forall ? "forall " : "exists ") + write(args[0], Level::Atom) +
                    ". " + write(args[1], Level::Quantifier),
                Level::Quantifier};
      default: return comparison(expr);
    }
  }

  /// As a textbook has it: the range of the index comes first.
  std::string aboutCells(Expr quantifier) {
    Pool& pool = quantifier.pool();
    std::string name = pool.nameOf(quantifier.arg());
    name.resize(name.find_last_not_of("_'") + 1);
    const Expr index = freshSymbol(name, quantifier);
    const Expr body = substituted(quantifier.arg(1), {{quantifier.arg(), index}});
    const bool isForAll = quantifier.op() == Op::Forall;
    Exprs range;
    Exprs rest;
    for (const Expr part : conjuncts(isForAll ? ~body : body))
      (part.has(Trait::Array) ? rest : range).push_back(part);
    const std::string head = (isForAll ? "forall " : "exists ") + pool.nameOf(index) + ". ";
    if (range.empty()) return head + write(body, Level::Quantifier);
    const Expr claim = allOf(pool, rest);
    return head + joined(range, " and ", Level::And) +
           (isForAll ? " => " + write(~claim, Level::Or) : " and " + write(claim, Level::And));
  }

  /// A symbol whose name starts with `name`, and is not that of one in `scope`.
  static Expr freshSymbol(std::string name, Expr scope) {
    Pool& pool = scope.pool();
    const ExprSet taken = symbolsOf({scope});
    while (std::ranges::any_of(taken, [&](Expr s) { return pool.nameOf(s) == name; })) name += '_';
    return pool.symbol(name);
  }

  std::string sumOf(LinearForm form) {
    std::stable_partition(form.terms.begin(), form.terms.end(),
                          [](const auto& term) { return term.second > 0; });
    std::string text;
    const auto append = [&](const Integer& weight, const std::string& term) {
      if (text.empty()) {
        text = weight < 0 ? "-" : "";
      } else {
        text += weight < 0 ? " - " : " + ";
      }
      text += term;
    };
    const bool constantFirst =
        form.terms.empty() || (form.constant > 0 && form.terms.front().second < 0);
    if (constantFirst) append(form.constant, form.constant.abs().toString());
    for (const auto& [term, weight] : form.terms) {
      const bool plain = weight.abs() == 1;
      // A leading minus would go with the dividend, and change the rounding.
      const bool bare = plain && (weight > 0 || !text.empty());
      const Level least = bare || term.op() == Op::Mul ? Level::Product : Level::Power;
      append(weight, (plain ? "" : weight.abs().toString() + " * ") + write(term, least));
    }
    if (!constantFirst && !form.constant.isZero())
      append(form.constant, form.constant.abs().toString());
    return text;
  }

  std::string division(Expr expr) {
    const Expr a = expr.arg(0);
    const Expr b = expr.arg(1);
    if (expr.rounding() == rounding_) {
      return write(a, Level::Product) + (expr.op() == Op::Div ? " / " : " % ") +
             write(b, Level::Atom);
    }
    // Only invariants bring another rounding: Euclid's, by a positive constant.
    const Expr rest = remainder(remainder(a, b, rounding_) + b, b, rounding_);
    return write(expr.op() == Op::Mod ? rest : quotient(a - rest, b, rounding_), Level::Product);
  }

  std::string callOf(Expr call) {
    Pool& pool = call.pool();
    const Function& function = pool.functionOf(call);
    if (function.kind == Function::Kind::Factorial) return write(call.arg(), Level::Atom) + "!";
    if (function.kind == Function::Kind::Scaled) {
      const bool plain = call.arg(1) == pool.number(1);
      return "(" + write(call.arg(), Level::Sum) + " is " +
             (plain ? "" : write(call.arg(1), Level::Atom) + " times ") + "a power of " +
             write(function.body, Level::Atom) + ")";
    }
    if (function.kind == Function::Kind::Power) return joined(call.args(), " ^ ", Level::Atom);
    if (function.kind == Function::Kind::Cell)
      return write(call.arg(0), Level::Atom) + "[" + write(call.arg(1), Level::Sum) + "]";
    if (function.kind != Function::Kind::Sum)
      return function.name + "(" + joined(call.args(), ", ", Level::Sum) + ")";
    const Expr index = freshSymbol("k", call);
    return "sum(" +
           joined({index, call.arg(0), call.arg(1), summand(call, index)}, ", ", Level::Sum) + ")";
  }

  Text comparison(Expr atom) {
    if (atom.has(Trait::Branching)) {  // cases are easier to read than a conditional expression
      const Expr branch = partsOf({atom}, Op::Ite).front();
      const auto taking = [&](std::size_t side) {
        return substituted(atom, {{branch, branch.arg(side)}});
      };
      return {write((branch.arg() & taking(1)) | (~branch.arg() & taking(2)), Level::Or),
              Level::Or};
    }
    const Expr term = atom.arg();
    const auto kind =
        term.op() == Op::Call ? term.pool().functionOf(term).kind : Function::Kind::Sum;
    const bool isTest = kind == Function::Kind::Uninterpreted || kind == Function::Kind::Scaled;
    if (isTest && atom.op() != Op::NonPositive)
      return {(atom.op() == Op::Zero ? "not " : "") + callOf(term), Level::Comparison};

    if (term.op() == Op::Mod && term.rounding() != rounding_ && atom.op() != Op::NonPositive)
      return bare(rebuilt(atom, {remainder(term.arg(0), term.arg(1), rounding_)}));  // 0 under any

    const LinearForm form = linearFormOf(term);
    LinearForm left;
    LinearForm right;
    for (const auto& [part, weight] : form.terms)
      (weight > 0 ? left : right).add(part, weight.abs());
    const bool ordered = atom.op() == Op::NonPositive;
    const bool oneSided = left.terms.empty() || right.terms.empty();
    const bool strict = ordered && (oneSided ? form.constant == 1 : form.constant > 0);
    const Integer constant = strict ? form.constant - 1 : form.constant;
    (constant > 0 ? left : right).constant = constant.abs();
    const bool turned = left.terms.empty() || (!ordered && right.terms.size() == 1 &&
                                               right.constant.isZero() && left.terms.size() > 1);
    if (turned) std::swap(left, right);
    std::string relation = atom.op() == Op::Zero ? "=" : "!=";
    if (ordered) relation = std::string(turned ? ">" : "<") + (strict ? "" : "=");
    return {sumOf(left) + " " + relation + " " + sumOf(right), Level::Comparison};
  }

  Rounding rounding_;
  std::size_t parts_ = 0;
};

}  // namespace

std::string show(Expr expr, Rounding rounding) {
  return Writer(rounding).write(expr, Level::Quantifier);
}

std::string show(const Exprs& formulas, Rounding rounding) {
  if (formulas.size() == 1) return show(formulas.front(), rounding);
  return formulas.empty() ? "true" : Writer(rounding).joined(formulas, " and ", Level::And);
}

}  // namespace impcheck::logic
