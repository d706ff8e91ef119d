#include "properties/rule_coverage.hpp"

#include <algorithm>

#include "language/printing/printer.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {
namespace {

using Op = RuleTerm::Op;

bool hasRulesFor(const RuleSet& set, RuleSort family) {
  return std::any_of(set.rules.begin(), set.rules.end(), [&](const Rule& rule) {
    return familyOf(rule.conclusion.from.term->sort) == family;
  });
}

/// Adds the constructs that a term of a rule spells out, or that its letters single out.
void addMentioned(const RuleTerm& term, Constructs& constructs) {
  if (term.op == Op::Syntax) constructs.add(term.kind);
  if (term.op == Op::Letter && term.sort == RuleSort::Var) constructs.add(Kind::Var);
  if (term.op == Op::Letter && term.sort == RuleSort::Val) constructs.add(Kind::Fun);
  if (term.sort ==
      RuleSort::Bool) {  // a rule for one of the two is no excuse for lacking the other
    constructs.add(Kind::True);
    constructs.add(Kind::False);
  }
  for (std::size_t i = hasVariable(term.kind) ? 1 : 0; i < term.parts.size(); ++i) {
    if (term.op == Op::Syntax) addMentioned(term.parts[i], constructs);
  }
}

void addMentioned(const Rule& rule, Style style, Constructs& constructs) {
  const auto add = [&](const Sequent& sequent) {
    addMentioned(*sequent.from.term, constructs);
    const std::optional<RuleTerm>& result = sequent.to.term;
    // A big-step value is never run again, so it need not be a term of the language.
    if (result && (style == Style::SmallStep || result->sort == RuleSort::Com)) {
      addMentioned(*result, constructs);
    }
  };
  add(rule.conclusion);
  for (const Sequent& premise : rule.premises) add(premise);
  for (const RuleTerm& condition : rule.conditions) {
    forEachPart(condition, [&](const RuleTerm& part) {
      if (part.op == Op::Syntax && !part.parts.empty()) constructs.add(part.kind);
    });
  }
}

/// Whether the rules leave all expressions of a family to the built-in meanings.
bool isBuiltIn(const RuleSet& set, RuleSort family) {
  const bool hasOwnRules = hasRulesFor(set, family);
  bool found = false;
  for (const Rule& rule : set.rules) {
    const RuleTerm& subject = *rule.conclusion.from.term;
    if (hasOwnRules && (subject.op != Op::Letter || subject.sort != family)) continue;
    rule.forEachRoot([&](const RuleTerm& root) {
      forEachPart(root, [&](const RuleTerm& form) {
        if (form.op != Op::Meaning) return;
        forEachPart(form.parts[0], [&](const RuleTerm& part) {  // any condition may hold any number
          found = found ||
                  (part.op == Op::Letter && (part.sort == family || part.sort == RuleSort::Bexp));
        });
      });
    });
  }
  return found;
}

Constructs coveredBy(const RuleSet& set, const std::vector<Kind>& language) {
  Constructs covered{Kind::Num};
  for (const Rule& rule : set.rules) addMentioned(rule, set.style, covered);
  for (const Rule& rule : set.finals) addMentioned(rule, set.style, covered);
  for (const RuleSort family : {RuleSort::Aexp, RuleSort::Bexp}) {
    if (!isBuiltIn(set, family)) continue;
    for (const Kind kind : language) {
      if (admits(family, kind)) covered.add(kind);
    }
  }
  return covered;
}

}  // namespace

Coverage coverageOf(const std::vector<const RuleSet*>& sets, const Extensions& with) {
  Coverage coverage{.constructs = Constructs::of(with),
                    .sorts = {Sort::Aexp, Sort::Bexp, Sort::Com}};
  Constructs& constructs = coverage.constructs;
  const std::vector<Kind> language = constructs.members();
  for (const RuleSet* set : sets) {
    const Constructs covered = coveredBy(*set, language);
    for (const Kind kind : language) {
      if (!covered.has(kind)) constructs.remove(kind);
    }
    std::erase_if(coverage.sorts, [&](Sort sort) {
      const RuleSort ofExpressions = sort == Sort::Aexp ? RuleSort::Aexp : RuleSort::Bexp;
      return !hasRulesFor(*set, sort == Sort::Com ? RuleSort::Com : ofExpressions);
    });
    for (const Rule& rule : set->rules) {
      rule.forEachRoot([&](const RuleTerm& root) {
        forEachPart(root, [&](const RuleTerm& form) {
          if (form.op == Op::Numeral && form.number.abs() > 2)
            coverage.constants.push_back(form.number);
        });
      });
    }
  }
  if (!constructs.has(Kind::Var) && (constructs.has(Kind::Fun) || constructs.has(Kind::Let))) {
    constructs.add(Kind::Var);
    coverage.onlyClosed = true;
  }
  const std::vector<Kind> kept = constructs.members();
  const bool needsConditions =
      std::any_of(kept.begin(), kept.end(), [](Kind kind) { return hasPart(kind, Sort::Bexp); }) ||
      std::count(coverage.sorts.begin(), coverage.sorts.end(), Sort::Bexp) > 0;
  if (needsConditions && constructs.between(Kind::Eq, Kind::Ne).empty()) {
    constructs.add(Kind::True);
    constructs.add(Kind::False);
  }
  if (!constructs.has(Kind::Assign) && !coverage.sorts.empty() &&
      coverage.sorts.back() == Sort::Com) {
    constructs.add(Kind::Skip);  // without either, there is no command at all
  }
  std::copy_if(language.begin(), language.end(), std::back_inserter(coverage.leftOut),
               [&](Kind kind) { return !constructs.has(kind); });
  return coverage;
}

std::string constructNames(const std::vector<Kind>& kinds) {
  std::string text;
  for (const Kind kind : kinds) {
    const std::string spelling(spellingOf(kind));
    if (!text.empty()) text += ", ";
    if (kind == Kind::Neg) text += "unary ";
    text += !constructOf(kind).noun.empty() ? spelling + "s" : "`" + spelling + "`";
  }
  return text;
}

std::string describe(const Coverage& coverage, const Extensions& with) {
  if (coverage.onlyClosed) {
    return "closed terms of " + constructNames(coverage.constructs.members());
  }
  if (coverage.leftOut.empty()) return describe(with);
  const std::vector<Kind> kept = coverage.constructs.members();
  if (kept.size() < coverage.leftOut.size()) return "only " + constructNames(kept);
  return describe(with) + (with == Extensions{} ? " without " : ", without ") +
         constructNames(coverage.leftOut);
}

}  // namespace impcheck
