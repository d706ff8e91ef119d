#include "language/terms/substitution.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "language/printing/printer.hpp"
#include "language/terms/variables.hpp"
#include "support/assertions.hpp"

namespace impcheck {
namespace {

class StateBinders : public testing::Test, protected Scratchpad {
 protected:
  std::string substituted(const std::string& command, const std::string& variable,
                          const std::string& replacement) {
    const TermId term = read(command, Sort::Com);
    const TermId value = terms.isArray(terms.intern(variable))
                             ? terms.add(Node(Kind::ArrayName, terms.intern(replacement)))
                             : read(replacement, Sort::Aexp);
    return print(terms, substitute(terms, term, terms.intern(variable), value));
  }

  /// Such as "x y / x": the free variables, and then the modified ones.
  std::string variablesOf(const std::string& command) {
    const TermId term = read(command, Sort::Com);
    const auto names = [&](const VarSet& variables) {
      std::vector<std::string> list;
      for (const Var variable : sortedByName(terms, variables))
        list.push_back(terms.name(variable));
      return fmt::format("{}", fmt::join(list, " "));
    };
    return names(freeVariables(terms, term)) + " / " + names(modifiedVariables(terms, term));
  }
};

TEST_F(StateBinders, ALocalHidesItsNameInItsBodyButNotInItsValue) {
  EXPECT_EQ(substituted("var x := x in y := x", "x", "5"), "var x := 5 in y := x");
  EXPECT_EQ(variablesOf("var x := x + z in (x := 1; y := x)"), "x y z / y");
}

TEST_F(StateBinders, ALocalOrAParameterIsRenamedSoAsNotToCapture) {
  EXPECT_EQ(substituted("var x := 0 in x := y", "y", "x + 1"), "var x' := 0 in x' := x + 1");
  EXPECT_EQ(substituted("proc p(x) is y := x in call p(y)", "y", "x"),
            "proc p(x') is x := x' in call p(x)");
}

TEST_F(StateBinders, ARenamedParameterDiffersFromTheOthers) {
  EXPECT_EQ(substituted("proc p(x', x) is z := y in call p(0, 1)", "y", "x"),
            "proc p(x', x'') is z := x in call p(0, 1)");
}

TEST_F(StateBinders, ARenamedNumberIsNoArray) {
  read("x'[0] := 1", Sort::Com);
  EXPECT_EQ(substituted("var x := 0 in z := y", "y", "x"), "var x'' := 0 in z := x");
}

TEST_F(StateBinders, ARenamedArrayIsNoNumber) {
  read("a' := 1", Sort::Com);
  EXPECT_EQ(substituted("var a := [1] in b[0] := a[0]", "b", "a"),
            "var a'' := [1] in a[0] := a''[0]");
  EXPECT_FALSE(terms.isArray(terms.intern("a'")));
}

TEST_F(StateBinders, LabelsAreNotVariables) {
  EXPECT_EQ(variablesOf("proc p(v) is (v := u; throw E) in try r := call p(w) catch E do skip"),
            "r u w / r");
  EXPECT_EQ(substituted("try throw E catch E do x := E", "E", "y"),
            "try throw E catch E do x := y");
}

TEST_F(StateBinders, EveryWayToWriteIsInMod) {
  EXPECT_EQ(variablesOf("a[i] := b[j]; havoc h; read r; for k := 1 to n do x, c[m] := 0, 0"),
            "a b c h i j k m n r x / a c h k r x");
}

}  // namespace
}  // namespace impcheck
