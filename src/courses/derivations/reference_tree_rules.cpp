#include "courses/derivations/reference_tree_rules.hpp"

#include <fmt/core.h>

#include "language/lowering/translation.hpp"
#include "language/printing/printer.hpp"
#include "semantics/rule_files/rule_file.hpp"

namespace impcheck {
namespace {

constexpr std::string_view commonTreeRules = R"(
style big-step
given v: Val
given x: Var, n: Num, t: Bool, a: Aexp, b: Bexp, c: Com, s: State, rel: {=, !=, <, <=, >, >=}
rule num: <n, s> => n
rule var: <x, s> => s(x)
rule true: <true, s> => true
rule false: <false, s> => false
rule fun: <fun x -> a, s> => fun x -> a
)";

std::string treeRule(std::string_view name, std::string_view premises,
                     std::string_view conclusion) {
  return fmt::format("rule {}\n{}\n---\n{}\n", name, premises, conclusion);
}

std::string expressionTreeRules(const Settings& settings) {
  std::string text = treeRule("neg", "<a, s> => n", "<-a, s> => -n") +
                     treeRule("not", "<b, s> => t", "<not b, s> => not t");
  const auto addOperator = [&](std::string_view name, const std::string& term,
                               const std::string& value) {
    text +=
        treeRule(name, "<a1, s> => n1, <a2, s> => n2", fmt::format("<{}, s> => ({})", term, value));
  };
  for (const Construct& row : signature()) {
    const Notation& notation = notationOf(row.kind);
    if (isArithmetic(row.kind) && isInRuleFiles(row.kind))
      addOperator(row.name, notation.filled({"a1", "a2"}), notation.filled({"n1", "n2"}));
  }
  addOperator("compare", "a1 rel a2", "n1 rel n2");
  using Named = std::pair<std::string_view, std::string_view>;
  for (const auto& [op, settling] : {Named{"and", "false"}, Named{"or", "true"}}) {
    const std::string unsettled = fmt::format(" where t1 != {}", settling);
    text += treeRule(
        op, "<b1, s> => t1, <b2, s> => t2",
        fmt::format("<b1 {0} b2, s> => (t1 {0} t2){1}", op, settings.strictLogic ? "" : unsettled));
    if (settings.strictLogic) continue;
    text += treeRule(fmt::format("{}-short", op), fmt::format("<b1, s> => {}", settling),
                     fmt::format("<b1 {} b2, s> => {}", op, settling));
  }
  return text;
}

std::string callTreeRules(Calls calls) {
  if (calls == Calls::ByName) {
    return treeRule("app-name", "<a1, s> => fun x -> a, <a[a2/x], s> => v", "<a1 a2, s> => v") +
           treeRule("let-name", "<a2[a1/x], s> => v", "<let x = a1 in a2, s> => v");
  }
  return treeRule("app-value", "<a1, s> => fun x -> a, <a2, s> => v2, <a[v2/x], s> => v",
                  "<a1 a2, s> => v") +
         treeRule("let-value", "<a1, s> => v1, <a2[v1/x], s> => v", "<let x = a1 in a2, s> => v");
}

std::string commandTreeRules(Kind kind) {
  if (kind == Kind::Skip) return "rule skip: <skip, s> => s\n";
  if (kind == Kind::Assign) return treeRule("assign", "<a, s> => n", "<x := a, s> => s[x |-> n]");
  if (kind == Kind::Seq)
    return treeRule("seq", "<c1, s> => s', <c2, s'> => s''", "<c1; c2, s> => s''");
  if (kind == Kind::If) {
    return treeRule("if-true", "<b, s> => true, <c1, s> => s'", "<if b then c1 else c2, s> => s'") +
           treeRule("if-false", "<b, s> => false, <c2, s> => s'",
                    "<if b then c1 else c2, s> => s'");
  }
  if (kind == Kind::While) {
    return treeRule("while-true", "<b, s> => true, <c, s> => s', <while b do c, s'> => s''",
                    "<while b do c, s> => s''") +
           treeRule("while-false", "<b, s> => false", "<while b do c, s> => s");
  }
  if (kind != Kind::Choice) return "";
  return treeRule("choice-left", "<c1, s> => s'", "<c1 [] c2, s> => s'") +
         treeRule("choice-right", "<c2, s> => s'", "<c1 [] c2, s> => s'");
}

/// The rules that the row of a derived form gives, in the notation of rule files.
std::string derivedTreeRules(const Construct& row) {
  std::string subject(row.notation);
  std::erase(subject, '$');
  const Translation& translation = translationOf(row.kind);
  if (translation.rules.empty()) {
    const char* result = row.sort == Sort::Com ? "s'" : row.sort == Sort::Aexp ? "n" : "t";
    const std::string unfolded = print(translation.unfolding.terms(), translation.unfolding.root());
    return treeRule(row.name, fmt::format("<{}, s> => {}", unfolded, result),
                    fmt::format("<{}, s> => {}", subject, result));
  }
  std::string text;
  for (const Translation::Rule& rule : translation.rules) {
    std::string state = "s";
    std::string premises;
    for (const Template& premise : rule.premises) {
      const Node& top = premise.terms()[premise.root()];
      const bool negated = top.kind() == Kind::Not;
      premises += fmt::format(
          "<{}, {}> => ", print(premise.terms(), negated ? top.first() : premise.root()), state);
      const bool isCommand = premise.terms().sortOf(premise.root()) == Sort::Com;
      if (isCommand) state += '\'';
      premises += (isCommand ? state : negated ? "false" : "true") + "\n";
    }
    text += treeRule(rule.name, premises, fmt::format("<{}, s> => {}", subject, state));
  }
  return text;
}

}  // namespace

RuleSet referenceTreeRules(const Settings& settings) {
  std::string text =
      std::string(commonTreeRules) + expressionTreeRules(settings) + callTreeRules(settings.calls);
  for (const Construct& row : signature()) {
    if (isInRuleFiles(row.kind))
      text += isDerived(row.kind) ? derivedTreeRules(row) : commandTreeRules(row.kind);
  }
  Diagnostics warnings;
  return readRules(Source("the reference", text), settings, warnings);
}

}  // namespace impcheck
