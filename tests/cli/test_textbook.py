"""The worked examples of the four course presentations."""

import unittest

from command import impcheck, report

FACTORIAL = "y:=1; while ¬(x=1) do (y:=y⋆x; x:=x-1)"
SWAP = "(z := x; x := y); y := z"
SIMP_SWAP = "z := !x; (x := !y; y := !z)"
CONDITIONAL = "if x > 5 then y := 2 + 3 else y := 3 + 4"

INDENTED_FACTORIAL = """\
y := x;
z := 1;
if y > 0 then
    while y > 1 do
        z := z * y;
        y := y - 1
    else
        skip
"""

INDENTED_SUM = """\
S := 0;
N := 1;
while ¬(N = 101) do
    S := S + N;
    N := N + 1;
"""


def run(program, state, *flags):
    return report("run", "-", "--state", state, *flags, stdin=program)


def configurations(program, state, *flags):
    (sequence,) = run(program, state, "--show", "steps", *flags)["sequences"]
    return sequence["configurations"]


def rules_of_tree(program, state):
    (tree,) = run(program, state, "--show", "tree")["trees"]
    return [judgement["rule"] for judgement in tree]


class WorkedExamples(unittest.TestCase):
    def assert_gives(self, program, state, field, expected, *flags):
        for semantics in ("big", "small", "denot"):
            with self.subTest(semantics=semantics):
                result = run(program, state, "--semantics", semantics, *flags)
                self.assertEqual(result[field], expected)

    def assert_ends(self, program, state, **final):
        self.assert_gives(program, state, "state", {x: str(n) for x, n in final.items()})

    def test_swap(self):
        self.assert_ends(SWAP, "x=5,y=7", x=7, y=5, z=5)
        self.assertEqual(rules_of_tree(SWAP, "x=5,y=7"), ["seq"] * 2 + ["assign"] * 3)
        self.assertEqual([each.get("program") for each in configurations(SWAP, "x=5,y=7")[1:]],
                         ["x := y; y := z", "y := z", None])

    def test_swap_with_explicit_reads(self):
        self.assert_ends(SIMP_SWAP, "x=1,y=2,z=0", x=2, y=1, z=1)
        first = configurations(SIMP_SWAP, "x=1,y=2,z=0", "--fine")[1]
        self.assertEqual(first["program"], "z := 1; x := y; y := z")
        self.assertEqual(first["rules"], ["seq-step", "assign-step", "var"])

    def test_factorial(self):
        self.assert_ends(FACTORIAL, "x=3", x=1, y=6)
        self.assertEqual(len(configurations(FACTORIAL, "x=3")) - 1, 12)

    def test_factorial_from_below_one_runs_out_of_fuel_without_the_prover(self):
        for state in ("x=0", "x=-2"):
            self.assert_gives(FACTORIAL, state, "outcome", "out-of-fuel",
                              "--no-prove", "--fuel", 10000)

    def test_approximants_of_the_factorial(self):
        (loop,) = run(FACTORIAL, "x=3", "--show", "approximants")["approximants"]
        self.assertEqual([head["x"] for head in loop["heads"]], ["3", "2", "1"])
        self.assertEqual(loop["result"], {"x": "1", "y": "6"})

    def test_factorial_with_explicit_reads(self):
        program = "while (!l > 0) do (f := !f * !l; l := !l - 1)"
        self.assert_ends(program, "l=4,f=1", **{"l": 0, "f": 24})

    def test_sum_of_numerals(self):
        self.assert_gives("(4 + 2) + 9", "", "value", "15")
        self.assertEqual(rules_of_tree("(4 + 2) + 9", ""), ["add", "add", "num", "num", "num"])

    def test_steps_of_an_expression(self):
        self.assertEqual([each["program"] for each in configurations("x * 2 - 6", "x=4")[1:]],
                         ["4 * 2 - 6", "8 - 6", "2"])

    def test_sum_with_a_variable(self):
        self.assert_gives("(Init + 5) + (7 + 9)", "Init=0", "value", "21")
        self.assertEqual(len(rules_of_tree("(Init + 5) + (7 + 9)", "Init=0")), 7)

    def test_equivalent_expressions(self):
        self.assertEqual(impcheck("equiv", "-e", "X + 4 × Y", "Y × 4 + X").returncode, 0)

    def test_two_assignments_take_two_steps(self):
        _, _, last = configurations("X := 5; Y := 1", "")
        self.assertEqual(last, {"rules": ["assign"], "state": {"X": "5", "Y": "1"}})

    def test_fine_steps_of_a_conditional(self):
        self.assert_ends(CONDITIONAL, "x=7", x=7, y=5)
        self.assertEqual(
            [each["rules"][-1] for each in configurations(CONDITIONAL, "x=7", "--fine")[1:]],
            ["var", "compare", "if-true", "add", "assign"])

    def test_an_unset_variable_blocks(self):
        self.assert_gives("if x > 0 then skip else skip", "", "outcome", "stuck",
                          "--unset", "stuck")

    def test_the_empty_loop_recurs_after_three_steps(self):
        self.assert_gives("while true do skip", "", "outcome", "diverges")
        first, _, _, last = configurations("while true do skip", "")
        self.assertEqual(last["program"], first["program"])

    def test_indentation_gives_else_to_the_if(self):
        self.assert_ends(INDENTED_FACTORIAL, "x=5", x=5, y=1, z=120)

    def test_indented_sum_with_a_trailing_semicolon(self):
        self.assert_ends(INDENTED_SUM, "", N=101, S=5050)

    def test_a_loop_on_one_line_warns_of_both_readings(self):
        program = "while X > 0 do Y := X × Y; X := X - 1"
        words = ("run", "-e", program, "--state", "X=3,Y=1")
        warned = impcheck(*words, "--fuel", 100).stderr
        self.assertIn("(while X > 0 do Y := X × Y); X := X - 1", warned)
        self.assertIn("while X > 0 do (Y := X × Y; X := X - 1)", warned)
        greedy = impcheck(*words, "--bodies", "greedy")
        self.assertEqual((greedy.stdout, greedy.stderr), ("final: X = 0, Y = 6\n", ""))
