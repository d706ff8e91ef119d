#include <gmock/gmock.h>

#include "courses/protocols/json_protocol.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/commands/reading.hpp"
#include "language/messages/diagnostic.hpp"

namespace impcheck {
namespace {

TermId programOf(const std::string& text, Terms& terms) {
  Diagnostics warnings;
  return readTerm(Source("program", text), terms, warnings);
}

std::string spelled(const std::string& program, const std::vector<std::string>& changes,
                    const NamedValues& state = {}, std::string_view without = "") {
  InterpreterOptions options;
  for (const std::string& change : changes) options.spelling.change(change);
  options.spelling.checkUnambiguous();
  options.without.add(without);
  Terms terms;
  return textRequest(terms, programOf(program, terms), state, options);
}

NamedValues pairsIn(std::string_view output) {
  return readTextAnswer(output, {.variables = {"x", "y"}}).state;
}

TEST(JsonProtocol, AListIsOneArray) {
  Terms terms;
  const TermId program =
      programOf("proc p(v) is if true -> x, a[0] := v, 1 fi in call p(2)", terms);
  EXPECT_THAT(
      jsonRequest(terms, program, {{"a", "[0, 7]"}}, Items{"3"}),
      testing::EndsWith(
          R"(["proc", [["p", ["v"], ["if-fi", [[["true"], ["assign-all", [[":=", "x", )"
          R"(["var", "v"]], ["assign-cell", "a", ["num", "0"], ["num", "1"]]]]]]]]], )"
          R"(["call", "p", [["num", "2"]]]], "state": {"a": {"1": "7"}}, "input": ["3"]})"));
}

TEST(JsonProtocol, ANewOutcomeOrKeyNeedsItsWord) {
  const Settings wider{.with = {.exceptions = true, .io = true, .arrays = true}};
  const std::string raised = R"({"outcome": "raised", "name": "E", "state": {"a": [0, "7"]}})";
  EXPECT_EQ(readJsonAnswer(raised, wider).state, (NamedValues{{"a", "[0, 7]"}}));
  EXPECT_EQ(readJsonAnswer(raised).type, Answer::Type::Garbage);
  const std::string chatty = R"({"state": {}, "output": "hello"})";
  EXPECT_EQ(readJsonAnswer(chatty).type, Answer::Type::Final);
  EXPECT_EQ(readJsonAnswer(chatty, wider).type, Answer::Type::Garbage);
}

TEST(JsonProtocol, TheRequestHasTheProgramItsTreeAndTheState) {
  Terms terms;
  EXPECT_EQ(jsonRequest(terms, programOf("x := x + 1", terms), {{"x", "3"}}),
            R"({"program": "x := x + 1", "ast": [":=", "x", ["+", ["var", "x"], ["num", "1"]]], )"
            R"("state": {"x": "3"}})");
  EXPECT_THAT(
      jsonRequest(
          terms,
          programOf("while not true do (skip; if false or -x < -3 then skip else skip)", terms),
          {}),
      testing::HasSubstr(
          R"(["while", ["not", ["true"]], ["seq", ["skip"], ["if", ["or", ["false"], )"
          R"(["<", ["neg", ["var", "x"]], ["num", "-3"]]], ["skip"], ["skip"]]]])"));
}

TEST(JsonProtocol, AnswersAreAStateOrStuck) {
  EXPECT_EQ(readJsonAnswer(R"({"state": {"x": "-04", "y": 7}})"
                           "\r\n")
                .state,
            (NamedValues{{"x", "-4"}, {"y", "7"}}));
  EXPECT_EQ(readJsonAnswer("{\"outcome\": \"stuck\"}\n").type, Answer::Type::Stuck);
}

TEST(JsonProtocol, AnythingElseIsGarbage) {
  for (const std::string line : {"ok", "[]", "{}", R"({"state": 1})", R"({"state": {"x": 1.5}})",
                                 R"({"state": {"x": "1e3"}})", R"({"state": {"x": null}})",
                                 R"({"outcome": "diverges"})", "{\"state\": {}}\n{}"}) {
    EXPECT_EQ(readJsonAnswer(line + "\n").type, Answer::Type::Garbage) << line;
  }
}

TEST(TextProtocol, ReadsPairsAsInterpretersPrintThem) {
  for (const std::string_view output :
       {"x = 1\ny = -2\n", "x=1 y=-2", "[x → 1, y → −2]", "x -> 1\r\ny -> -2\r\n",
        "x |-> 1, y |-> -2", "{'x': 1, 'y': -2}", R"({"x":"1","y":"-2"})", "x ↦ 1; y ↦ ~2",
        "x = 1.0\ny = (-2)", "x = 0, y = 0\nx = 1, y = 0\nFinal state: x = 1, y = -2",
        "((x . 1) (y . -2))", R"(fromList [("x",1),("y",-2)])", R"([("x", 1); ("y", -2)])",
        "\x1b[1mx\x1b[0m = \x1b[33m1\x1b[39m, y = \x1b[33m-2\x1b[39m", "x = 1\ny = -2\nxy = 5"}) {
    EXPECT_EQ(pairsIn(output), (NamedValues{{"x", "1"}, {"y", "-2"}})) << output;
  }
}

TEST(TextProtocol, AFloatDoesNotPassForAWholeNumber) {
  EXPECT_EQ(pairsIn("x = 3.5, y = 1e+21"), (NamedValues{{"x", "3.5"}, {"y", "1e+21"}}));
}

TEST(TextProtocol, TheStateBecomesLeadingAssignments) {
  EXPECT_EQ(spelled("y := x", {}, {{"x", "-3"}, {"y", "0"}}), "x := -3; y := 0; y := x");
  EXPECT_EQ(spelled("y := x", {}, {{"x", "-3"}}, "neg"), "x := 0 - 3; y := x");
}

TEST(Spellings, EachStyleMarksWhereBodiesEnd) {
  const std::string program = "while not (x = 1) and y != 0 do (x := x % 2; skip); y := 1";
  EXPECT_EQ(spelled(program, {}), program);
  EXPECT_EQ(spelled(program, {"c"}), "while (!(x == 1) && y != 0) { x = x % 2; {} } y = 1;");
  EXPECT_EQ(spelled(program, {"pascal"}),
            "while not (x = 1) and y <> 0 do begin x := x mod 2; skip end; y := 1");
  EXPECT_EQ(spelled(program, {"fi-od", "and=&", "seq=;\\n"}),
            "while not (x = 1) & y != 0 do x := x % 2;\n skip od;\n y := 1");
  EXPECT_EQ(spelled("x := 1 - 2 - y", {"bracketed", "program=int $2; $1"}),
            "int x, y; x := ((1 - 2) - y)");
}

TEST(Spellings, WhatCouldNotBeReadIsRefused) {
  for (const std::string change :
       {"java", "plus=+", "if=if $1 then $2", "not=$1 $2", "block=$1", "group=($1"}) {
    EXPECT_THROW(spelled("skip", {change}), InputError) << change;
  }
  EXPECT_THROW(spelled("skip", {}, {}, "assign"), InputError);
  EXPECT_THROW(spelled("skip", {}, {}, "xor"), InputError);
}

}  // namespace
}  // namespace impcheck
