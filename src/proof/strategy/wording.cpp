#include "proof/strategy/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/commands/reading.hpp"
#include "proof/logic/notation.hpp"

namespace impcheck::prove {
namespace {

/// The subtractions that are truncated at 0 in `reading`, but not in `fact`.
Exprs clampsIn(Expr reading, Expr fact) {
  const auto isClamp = [](Expr part) {
    return part.op() == Op::Ite && part.arg() == isNonNegative(part.arg(1));
  };
  const Exprs own = partsOf({fact}, isClamp);
  Exprs clamps = partsOf({reading}, isClamp);
  std::erase_if(clamps, [&](Expr clamp) { return contains(own, clamp); });
  return clamps;
}

/// What `fact` says where the upper bound `high` of its sums is below 0, so that they are empty.
Expr withEmptySums(Expr fact, Expr high) {
  Assignment zeros;
  for (const Expr sum : partsOf({fact}, [&](Expr part) {
         return part.op() == Op::Call && part.pool().functionOf(part).kind == Function::Kind::Sum &&
                part.arg(1) == high;
       })) {
    zeros[sum] = fact.pool().number(0);
  }
  return substituted(fact, zeros);
}

}  // namespace

Wording::Wording(const Encoding& encoding, const Problem& problem, Solver& solver)
    : pool_(encoding.pool()),
      solver_(solver),
      settings_(encoding.claim().settings),
      rounding_(settings_.naturals ? Rounding::Euclid : settings_.division) {
  for (const Encoding::Cell& cell : encoding.cells()) {
    if (!cell.set) continue;
    flags_[cell.value] = cell.set;
    flags_[imageOf(problem.primed, cell.value)] = imageOf(problem.primed, cell.set);
  }
  for (const auto& [variable, flag] : flags_) flagged_[flag] = variable;
}

bool Wording::isImpossible(Expr formula) {
  constexpr std::uint64_t units = 200'000;
  for (const Expr symbol : settings_.naturals ? symbolsOf({formula}) : ExprSet())
    formula = formula & isNonNegative(symbol);
  solver_.allow(units);
  try {
    return solver_.impossible(formula);
  } catch (const Intractable&) {
    return false;
  }
}

std::string Wording::textOf(Expr term) const {
  if (!settings_.naturals || term.op() != Op::Linear) return show(term, rounding_);
  // Subtraction stops at 0, so it has to come last: `n - i + 1` is not `n + 1 - i`.
  Expr added = pool_.number(std::max(term.constant(), Integer()));
  for (std::size_t i = 0; i < term.args().size(); ++i) {
    if (!term.weights()[i].isNegative())
      added = added + pool_.number(term.weights()[i]) * term.arg(i);
  }
  const Expr taken = added - term;
  if (taken == pool_.number(0)) return show(term, rounding_);
  const bool single = taken.op() != Op::Linear && taken.op() != Op::Ite;
  return show(added, rounding_) + " - " + (single ? "" : "(") + show(taken, rounding_) +
         (single ? "" : ")");
}

Exprs Wording::flagsIn(Expr expr) const {
  const ExprSet symbols = symbolsOf({expr});
  Exprs flags(symbols.begin(), symbols.end());
  std::erase_if(flags, [&](Expr symbol) { return !flagged_.contains(symbol); });
  return flags;
}

Expr Wording::whereAllAreSet(Expr formula) const {
  Assignment set;
  for (const Expr flag : flagsIn(formula)) set[flag] = pool_.number(1);
  return substituted(formula, set);
}

/// An assertion that a variable is set. Reading an unset variable is stuck, but a quantifier never
/// is, so this is simply false then.
std::string Wording::isSetInWords(Expr flag) const {
  const std::string& name = pool_.nameOf(flagged_.at(flag));
  return fmt::format("exists {0}. {0} = {1}", name == "k" ? "j" : "k", name);
}

/// Parses and encodes `text`. Returns nothing if it is not in the language, as `p is a power of 2`
/// and `b(state)` are not.
std::optional<Encoding::Value> Wording::readBack(const std::string& text, Sort sort,
                                                 const ExprSet& symbols) {
  try {
    Claim context{.settings = settings_};
    Diagnostics ignored;
    const TermId term = readTerm(Source("", text), context.terms, ignored, {sort});
    const AliasingCase aliasing = aliasingOf(context.terms, {term});
    Encoding encoding(pool_, context, aliasing);
    Assignment originals;
    for (const Expr symbol : symbols) {
      const Var variable = context.terms.intern(pool_.nameOf(symbol));
      if (!aliasing.access.contains(variable)) continue;
      const Encoding::Cell& cell = encoding.cellOf(variable);
      originals[cell.value] = symbol;
      if (cell.set)
        originals[cell.set] = flags_.contains(symbol) ? flags_.at(symbol) : pool_.number(1);
    }
    const Encoding::Value value = encoding.expression(term);
    return Encoding::Value{substituted(value.expr, originals),
                           substituted(value.defined, originals)};
  } catch (const InputError&) {
    return {};
  } catch (const Intractable&) {
    return {};
  }
}

/// Whether `expr` has an operation whose meaning in the language could differ from the prover's.
bool Wording::mayReadOtherwise(Expr expr) const {
  const auto subtracts = [](Expr term) {
    const std::vector<Integer>& weights = term.weights();
    return term.constant().isNegative() ||
           std::ranges::any_of(weights, [](const Integer& weight) { return weight.isNegative(); });
  };
  const auto isRisky = [&](Expr part) {
    if (part.isDivision() && (!part.arg(1).isNumber() || part.arg(1).constant().isZero()))
      return true;
    if (part.op() == Op::Call && pool_.functionOf(part).kind == Function::Kind::Sum &&
        mayReadOtherwise(pool_.functionOf(part).body)) {
      return true;
    }
    // Comparisons are written without subtraction.
    return settings_.naturals && !part.isFormula() && std::ranges::any_of(part.args(), subtracts);
  };
  return (settings_.naturals && subtracts(expr)) || !partsOf({expr}, isRisky).empty();
}

std::optional<Encoding::Value> Wording::readingOf(Expr term) {
  if (!flagsIn(term).empty()) return {};
  if (auto reading = readBack(textOf(term), Sort::Aexp, symbolsOf({term}))) return reading;
  if (mayReadOtherwise(term)) return {};
  return Encoding::Value{term, pool_.truth(true)};
}

bool Wording::holdsAsWritten(Expr fact, const Situation& situation) {
  const auto reading = readBack(textOf(fact), Sort::Assn, symbolsOf({fact}));
  if (!reading) return !mayReadOtherwise(fact);
  // The solver is weak on quantifiers and sums, so assume that those read back unchanged.
  const bool intricate = fact.has(Trait::Quantified) || fact.has(Trait::Recursive);
  const Expr meaning = intricate && !mayReadOtherwise(fact) ? fact : reading->expr;
  const Expr broken = fact & ~(reading->defined & meaning);
  return (meaning == fact && reading->defined.isTrue()) || isImpossible(broken) ||
         isImpossible(situation.known & broken);
}

/// The text of `guards => fact`, if that is satisfied in `situation` and says something.
std::optional<std::string> Wording::conditional(Exprs guards, Expr fact,
                                                const Situation& situation) {
  Exprs flags = flagsIn(allOf(pool_, guards));
  for (Expr& guard : guards) guard = whereAllAreSet(guard);
  std::erase_if(flags,
                [&](Expr flag) { return isImpossible(situation.known & ~isPositive(flag)); });
  std::erase_if(guards, [&](Expr guard) { return isImpossible(situation.known & ~guard); });
  Expr all = allOf(pool_, guards);
  // A variable has to be known to be set before any other guard reads it.
  std::vector<std::string> conditions;
  for (const Expr flag : flags) conditions.push_back("(" + isSetInWords(flag) + ")");
  if (!guards.empty()) {
    const bool loose = all.has(Trait::Quantified) || (!flags.empty() && !all.isComparison());
    conditions.push_back(loose ? "(" + show(guards, rounding_) + ")" : show(guards, rounding_));
  }
  Exprs mentioned{all};
  for (const Expr flag : flags) {
    all = all & isPositive(flag);
    mentioned.push_back(flagged_.at(flag));
  }
  Assignment granted;
  for (const Expr guard : guards)
    granted.insert({{guard, pool_.truth(true)}, {~guard, pool_.truth(false)}});
  const Expr rest = substituted(fact, granted);
  if (conditions.empty() || rest.isTrue() || mentionsAny(all, situation.stale) ||
      isImpossible(situation.known & all))
    return {};
  const std::string text = fmt::format("{} => {}", fmt::join(conditions, " and "), textOf(rest));
  mentioned.push_back(rest);
  const auto reading = readBack(text, Sort::Assn, symbolsOf(mentioned));
  if (!reading || !isImpossible(situation.known & ~(reading->defined & reading->expr))) return {};
  return text;
}

/// Guarded versions of a fact that does not hold as it is written.
std::vector<std::string> Wording::underGuards(Expr fact, const Situation& situation) {
  const auto reading = readBack(textOf(fact), Sort::Assn, symbolsOf({fact}));
  if (!reading) return {};
  Exprs guards = conjuncts(reading->defined);
  if (const auto text = conditional(guards, fact, situation)) return {*text};
  const Exprs clamps = clampsIn(reading->expr, fact);
  for (const Expr clamp : clamps) guards.push_back(clamp.arg());
  std::vector<std::string> texts;
  if (const auto text = conditional(guards, fact, situation)) texts.push_back(*text);
  for (const Expr clamp : clamps) {
    const Expr emptied = withEmptySums(fact, clamp.arg(1));
    if (emptied == fact) continue;
    if (const auto text = conditional({~clamp.arg()}, emptied, situation)) texts.push_back(*text);
  }
  return texts;
}

std::string Wording::assertionOf(const Exprs& facts, const Situation& situation) {
  Exprs plain;
  std::vector<std::string> guarded;
  ExprSet surelySet;
  for (const Expr found : facts) {
    if (mentionsAny(found, situation.stale)) continue;
    Situation here{situation.known & found, situation.stale};
    // The language cannot name the flags, so state the fact for the case where they are all 1.
    const Expr fact = whereAllAreSet(found);
    Exprs allSet;
    for (const Expr flag : flagsIn(found)) {
      here.known = here.known & isNonNegative(flag) & isNonPositive(flag - 1) &
                   (isPositive(flag) | isZero(flagged_.at(flag)));
      allSet.push_back(isPositive(flag));
      if (isImpossible(found & ~isPositive(flag))) surelySet.insert(flag);
    }
    if (fact.isTrue()) continue;
    if (fact != found && !isImpossible(here.known & ~fact)) {
      const auto reading = readBack(textOf(fact), Sort::Assn, symbolsOf({fact}));
      if (reading) allSet.push_back(reading->defined);
      if (const auto text = conditional(allSet, fact, here)) guarded.push_back(*text);
    } else if (holdsAsWritten(fact, fact == found ? situation : here)) {
      plain.push_back(fact);
    } else {
      for (std::string& text : underGuards(fact, here)) guarded.push_back(std::move(text));
    }
  }
  // A fact that reads a variable says already that it is set.
  const auto said = surelySet.empty() || plain.empty()
                        ? std::nullopt
                        : readBack(show(plain, rounding_), Sort::Assn, symbolsOf(plain));
  for (const Expr flag : surelySet) {
    if (!said || !isImpossible(said->defined & said->expr & ~isPositive(flag)))
      guarded.push_back(isSetInWords(flag));
  }
  if (plain.empty() && guarded.size() == 1) return guarded.front();
  std::string text = plain.empty() ? "" : show(plain, rounding_);
  const bool loose =
      plain.size() == 1 && (!plain.front().isComparison() || plain.front().has(Trait::Branching));
  if (loose && !guarded.empty()) text = "(" + text + ")";
  for (const std::string& implication : guarded)
    text += (text.empty() ? "(" : " and (") + implication + ")";
  return text;
}

}  // namespace impcheck::prove
