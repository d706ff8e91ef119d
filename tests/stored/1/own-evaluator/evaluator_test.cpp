#include <gtest/gtest.h>

#include <impcheck/impcheck.hpp>

namespace imp = impcheck::v1;

// NOLINTBEGIN(readability-implicit-bool-conversion): truth values are 0 and 1 here
imp::Integer eval(const imp::Term& t, imp::State& s) {
  const auto op = t.op();
  if (t.arity() == 0) return op == "var" ? s[t.name()] : op == "true" ? 1 : t.value();
  const imp::Integer a = eval(t[0], s);
  if (t.arity() == 1) return op == "neg" ? imp::Integer(-a) : imp::Integer(a == 0);
  const imp::Integer b = eval(t[1], s);
  if (op == "+" || op == "or") return a + b;
  if (op == "*" || op == "and") return a * b;
  if (op == "-") return a - b;
  if (op == "!=") return a != b;
  return op.find(a < b ? '<' : a > b ? '>' : '=') != std::string::npos;
}
// NOLINTEND(readability-implicit-bool-conversion)

imp::State exec(const imp::Term& c, imp::State s) {
  if (c.op() == ":=") s[c.name()] = eval(c[0], s);
  if (c.op() == "seq") return exec(c[1], exec(c[0], s));
  if (c.op() == "if") return exec(c[eval(c[0], s) != 0 ? 1 : 2], s);
  while (c.op() == "while" && eval(c[0], s) != 0) s = exec(c[1], s);
  return s;
}

TEST(MyEvaluator, HasTheProperties) {
  imp::Options options;
  options.cases = 1000;
  const imp::Report report = imp::checkEvaluator(exec, options);
  EXPECT_TRUE(report.passed()) << report.text;
}
