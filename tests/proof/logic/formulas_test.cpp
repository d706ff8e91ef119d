// The constructors simplify and the solver adds lemmas. Both are checked here against plain
// arithmetic, on random formulas.

#include <gmock/gmock.h>

#include "proof/algebra/relations.hpp"
#include "proof/logic/build.hpp"
#include "proof/logic/notation.hpp"
#include "proof/smt/solver.hpp"
#include "testing/space/random.hpp"

namespace impcheck::logic {
namespace {

/// Builds expressions, and works out their values in one state without them.
class Twins {
 public:
  struct Term {
    Expr expr;
    Integer value;
  };
  struct Formula {
    Expr expr;
    bool holds = false;
  };

  Twins(Pool& pool, std::uint64_t index) : pool_(pool), random_(1, index) {
    for (const char* name : {"x", "y", "z"}) {
      symbols_.push_back(pool.symbol(name));
      state.set(symbols_.back(), random_.between(-7, 7));
    }
  }

  Term term(int depth) {
    if (depth == 0 || random_.chance(15)) {
      const Expr symbol = random_.oneOf(symbols_);
      const Integer number = random_.between(-4, 6);
      return random_.chance(55) ? Term{symbol, state[symbol]} : Term{pool_.number(number), number};
    }
    const Term a = term(depth - 1);
    const Term b = term(random_.chance(50) ? 0 : depth - 1);
    const auto rounding = static_cast<Rounding>(random_.below(3));
    switch (random_.below(6)) {
      case 0: return {a.expr + b.expr, a.value + b.value};
      case 1: return {a.expr - b.expr, a.value - b.value};
      case 2: return {a.expr * b.expr, a.value * b.value};
      case 3:
        return {quotient(a.expr, b.expr, rounding), divide(Op::Div, a.value, b.value, rounding)};
      case 4:
        return {remainder(a.expr, b.expr, rounding), divide(Op::Mod, a.value, b.value, rounding)};
      default: break;
    }
    const Formula test = formula(depth - 1);
    return {ite(test.expr, a.expr, b.expr), test.holds ? a.value : b.value};
  }

  Formula formula(int depth) {
    if (depth > 1 && random_.chance(40)) {
      const Formula a = formula(depth - 1);
      const Formula b = formula(depth - 1);
      return random_.chance(50) ? Formula{a.expr & b.expr, a.holds && b.holds}
                                : Formula{~a.expr | b.expr, !a.holds || b.holds};
    }
    const Term a = term(depth);
    const Term b = term(depth / 2);
    return random_.chance(50) ? Formula{equal(a.expr, b.expr), a.value == b.value}
                              : Formula{below(a.expr, b.expr), a.value < b.value};
  }

  Valuation state;

 private:
  Pool& pool_;
  Random random_;
  Exprs symbols_;
};

TEST(Constructors, KeepTheValue) {
  for (std::uint64_t index = 0; index < 5000; ++index) {
    Pool pool;
    Twins twins(pool, index);
    const Twins::Term term = twins.term(3);
    const Twins::Formula formula = twins.formula(3);
    ASSERT_EQ(Evaluation(twins.state).value(term.expr), term.value) << index;
    ASSERT_EQ(Evaluation(twins.state).holds(formula.expr), formula.holds) << index;
  }
}

TEST(Solver, NeverCallsImpossibleWhatAStateSatisfies) {
  std::size_t models = 0;
  Pool pool;
  smt::Solver solver(pool);
  for (std::uint64_t index = 0; index < 200; ++index) {
    Twins twins(pool, index);
    Exprs facts;
    for (int i = 0; i < 3; ++i) {
      const Twins::Term term = twins.term(2);
      facts.push_back(isZero(term.expr - term.value));
    }
    const smt::Reply reply = solver.check(allOf(pool, facts));
    ASSERT_FALSE(reply.unsatisfiable()) << show(facts, Rounding::Trunc);
    if (!reply.satisfiable()) continue;
    ++models;
    ASSERT_TRUE(Evaluation(reply.model).holds(allOf(pool, facts))) << index;
  }
  EXPECT_GT(models, 150U);
}

class Symbols : public testing::Test {
 public:
  Pool pool;
  smt::Solver solver{pool};
  Expr x = pool.symbol("x");
  Expr y = pool.symbol("y");
};

TEST_F(Symbols, EqualComparisonsAreOneNode) {
  EXPECT_EQ(below(x, y), ~atMost(y, x));
  EXPECT_EQ(atMost(x * 2, y * 2 + 1), atMost(x, y));
  EXPECT_TRUE(equal(x * 2, y * 2 + 1).isFalse());
}

TEST_F(Symbols, AreShownWithoutSubtraction) {
  EXPECT_EQ(show(isNonPositive(x - y + 1), Rounding::Trunc), "x < y");
  EXPECT_EQ(show(isZero(x - y * 2 - 3), Rounding::Trunc), "x = 2 * y + 3");
  EXPECT_EQ(show(-quotient(x, pool.number(3), Rounding::Floor), Rounding::Floor), "-(x / 3)");
}

TEST_F(Symbols, SolverKnowsPolynomialsAndRounding) {
  EXPECT_TRUE(solver.impossible(~equal((x + y) * (x - y), x * x - y * y)));
  EXPECT_TRUE(solver.impossible(isNegative(x * x), smt::Effort::Full));
  const Expr two = pool.number(2);
  EXPECT_TRUE(solver.impossible(isNegative(remainder(x, two, Rounding::Floor))));
  EXPECT_TRUE(solver.check(isNegative(remainder(x, two, Rounding::Trunc))).satisfiable());
}

TEST_F(Symbols, SolverStopsAtItsAllowance) {
  solver.allow(1);
  EXPECT_THROW(solver.check(below(x, y)), Intractable);
}

TEST_F(Symbols, EquationsAreFoundAmongRowsAndNotInvented) {
  Table table{{x, y}};
  for (std::int64_t i = 0; i < 40; ++i) table.rows.push_back({i, i * (i + 1) / 2});
  const Exprs found = equationsOf(pool, table, 2, 20).vanishing;
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(isZero(found[0]), equal(y * 2, x * x + x));
  table.rows.push_back({3, 7});
  EXPECT_THAT(equationsOf(pool, table, 2, 20).vanishing, testing::IsEmpty());
}

}  // namespace
}  // namespace impcheck::logic
