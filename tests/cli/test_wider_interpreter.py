"""props --interpreter with the wider language, on tests/courses/interpreters/wider.py."""

import json
import pathlib
import shlex
import sys
import tempfile
import unittest

from command import report

WIDER = f"{shlex.quote(sys.executable)} -S -B tests/courses/interpreters/wider.py"
ALL = "division,locals,sugar,jumps,exceptions,guards,io,arrays,procedures"


def check(command, words, cases, *flags):
    (result,) = report("props", "agreement", "--interpreter", command, "--with", words,
                       "--cases", cases, "--fuel", 100, *flags)["results"]
    return result


def requests(words, cases):
    """What an interpreter is sent."""
    with tempfile.TemporaryDirectory() as folder:
        log = pathlib.Path(folder) / "log"
        check(f"tee {shlex.quote(str(log))} | {WIDER}", words, cases)
        return [json.loads(line) for line in log.read_text(encoding="utf-8").splitlines()[:-1]]


class Json(unittest.TestCase):
    def test_a_right_interpreter_passes(self):
        result = check(WIDER, ALL, 600)
        self.assertEqual((result["verdict"], result["cases"]["decided"]), ("tested", 600))

    def test_each_seeded_bug_is_found_and_shrunk(self):
        for bug, words, needed in (
                ("local-outlives-throw", "locals,exceptions", "var"),
                ("assigns-in-turn", "sugar", ","), ("negative-power", "sugar", "^"),
                ("continue-breaks", "jumps", "continue"), ("catches-all", "exceptions", "catch"),
                ("last-guard-always", "guards", "->"), ("prints-backwards", "io", "print"),
                ("reads-backwards", "io", "read"), ("unsigned-subscripts", "arrays", "["),
                ("dynamic-scope", "procedures,locals", "call"),
                ("misreports-havoc", "havoc", "havoc")):
            with self.subTest(bug):
                result = check(f"{WIDER} {bug}", words, 5000, "--answer-timeout", 0.5)
                self.assertEqual(result["verdict"], "refuted")
                program = result["witness"]["bindings"]["c"]
                self.assertIn(needed, program)
                self.assertLess(len(program), 80, program)

    def test_no_value_of_havoc_is_a_fault(self):
        for bug in ("", "keeps-its-choices"):
            result = check(f"{WIDER} {bug}", "havoc", 200, "--answer-timeout", 0.2)
            self.assertEqual(result["verdict"], "tested", result)

    def test_new_keys_and_nodes_need_their_words(self):
        sent = requests("locals", 200)
        self.assertEqual({key for each in sent for key in each}, {"program", "ast", "state"})
        self.assertIn('["local", ', json.dumps(sent))
        self.assertNotRegex(json.dumps(sent), '"(print|cell|throw|for|call)"')


class Text(unittest.TestCase):
    FLAGS = ("--protocol", "text", "--without", "if,while,long-names,capitals")

    def test_input_needs_a_file_for_the_program(self):
        right = check(f"{WIDER} --text {{}}", "io", 40, *self.FLAGS)
        self.assertEqual(right["verdict"], "tested", right)
        self.assertNotIn("read", right["range"])
        self.assertIn("read", check(f"{WIDER} --text /dev/stdin", "io", 5, *self.FLAGS)["range"])

    def test_what_is_printed_is_compared(self):
        witness = check(f"{WIDER} prints-no-sign --text {{}}", "io", 300, *self.FLAGS)["witness"]
        self.assertEqual((witness["left"]["output"], witness["right"]["output"]), (["-1"], ["1"]))
