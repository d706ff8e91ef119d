#include "courses/derivations/reference_tree_rules.hpp"

#include <fmt/core.h>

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
rule skip: <skip, s> => s
)";

std::string treeRule(std::string_view name, std::string_view premises,
                     std::string_view conclusion) {
  return fmt::format("rule {}\n{}\n---\n{}\n", name, premises, conclusion);
}

std::string expressionTreeRules(const Settings& settings) {
  std::string text = treeRule("neg", "<a, s> => n", "<-a, s> => -n") +
                     treeRule("not", "<b, s> => t", "<not b, s> => not t");
  using Named = std::pair<std::string_view, std::string_view>;
  for (const auto& [name, op] : {Named{"add", "+"}, Named{"sub", "-"}, Named{"mul", "*"},
                                 Named{"div", "/"}, Named{"mod", "%"}, Named{"compare", "rel"}}) {
    text += treeRule(name, "<a1, s> => n1, <a2, s> => n2",
                     fmt::format("<a1 {0} a2, s> => (n1 {0} n2)", op));
  }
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

std::string commandTreeRules() {
  return treeRule("assign", "<a, s> => n", "<x := a, s> => s[x |-> n]") +
         treeRule("seq", "<c1, s> => s', <c2, s'> => s''", "<c1; c2, s> => s''") +
         treeRule("if-true", "<b, s> => true, <c1, s> => s'", "<if b then c1 else c2, s> => s'") +
         treeRule("if-false", "<b, s> => false, <c2, s> => s'", "<if b then c1 else c2, s> => s'") +
         treeRule("while-true", "<b, s> => true, <c, s> => s', <while b do c, s'> => s''",
                  "<while b do c, s> => s''") +
         treeRule("while-false", "<b, s> => false", "<while b do c, s> => s") +
         treeRule("repeat-true", "<c, s> => s', <b, s'> => true", "<repeat c until b, s> => s'") +
         treeRule("repeat-false", "<c, s> => s', <b, s'> => false, <repeat c until b, s'> => s''",
                  "<repeat c until b, s> => s''") +
         treeRule("choice-left", "<c1, s> => s'", "<c1 [] c2, s> => s'") +
         treeRule("choice-right", "<c2, s> => s'", "<c1 [] c2, s> => s'");
}

}  // namespace

RuleSet referenceTreeRules(const Settings& settings) {
  const std::string text = std::string(commonTreeRules) + expressionTreeRules(settings) +
                           callTreeRules(settings.calls) + commandTreeRules();
  Diagnostics warnings;
  return readRules(Source("the reference", text), settings, warnings);
}

}  // namespace impcheck
