"""Users' text stays text for a real reader of each format, and a signal loses no result."""

import html.parser
import json
import os
import pathlib
import re
import shlex
import signal
import subprocess
import tempfile
import time
import unittest
import xml.etree.ElementTree as xml

from command import IMPCHECK, ROOT, impcheck
from test_interpreter import PYTHON

FILE = "a'b\"<img src=x>&amp;]]>*_`|[l](u)$(id)\\.claims"
PROGRAM = "if x' < größe and __a__ * b * c >= 0 then x' := 1 else skip"


def through(tool, text):
    return subprocess.run(tool, input=text, capture_output=True, encoding="utf-8",
                          check=True).stdout


class Page(html.parser.HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))


class Inputs(InAFolder):
    def test_the_output_never_replaces_one(self):
        path, text = self.folder / "a.claims", "claim a\n  skip === skip\n"
        path.write_text(text, encoding="utf-8")
        for words in (("check", path), ("check", self.folder), ("props", "--failures", path)):
            process = impcheck(*words, "--output", self.folder / "." / "a.claims")
            self.assertEqual((process.returncode, path.read_text(encoding="utf-8")), (2, text))
            self.assertIn("would replace this file", process.stderr)

    def test_one_that_would_go_unnoticed_is_pointed_out(self):
        for words, message in ((("-e", "int n, s; s = n;", "--state", "n=3"), "sets `n` to 0"),
                               (("-e", "q := n // d"), "starts a comment"),
                               (("-e", "if (!x < 1) { y = 1; }"), "does not negate"),
                               (("x := 1",), "after `-e`")):
            self.assertIn(message, impcheck("run", *words).stderr)


class TextStaysText(InAFolder):
    def checked(self, form, name=FILE):
        (self.folder / name).write_text(f"claim __odd__\n  {PROGRAM} === skip\n", encoding="utf-8")
        process = impcheck("check", name, "--format", form, "--no-prove", cwd=self.folder)
        self.assertEqual(process.returncode, 1, process.stderr)
        return process.stdout

    def test_json(self):
        [result] = json.loads(self.checked("json"))["results"]
        self.assertEqual((result["file"], result["statement"]), (FILE, f"{PROGRAM} === skip"))

    def test_junit(self):
        case = xml.fromstring(self.checked("junit")).find(".//testcase")
        self.assertIn(FILE, case.attrib.values())
        self.assertIn(PROGRAM, case.find("failure").text)

    def test_markdown(self):
        page = Page(through(["cmark-gfm", "--unsafe", "-e", "table"], self.checked("markdown")))
        self.assertEqual(page.tags & {"img", "a", "em", "strong"}, set())
        for text in (FILE, PROGRAM, "__odd__"):
            self.assertIn(text, page.text)

    def test_dot(self):
        graph = impcheck("run", "-e", PROGRAM, "--show", "graph").stdout
        drawn = "".join(xml.fromstring(through(["dot", "-Tsvg"], graph)).itertext())
        self.assertIn("x' < größe", drawn)

    def test_a_shell_runs_the_replay_command(self):
        witness = json.loads(self.checked("json"))["results"][0]["witness"]
        line = witness["replay"][0].replace("impcheck", '"$0"', 1) + " --format json"
        replayed = json.loads(through(["sh", "-c", line, IMPCHECK], ""))
        self.assertEqual(replayed["state"], witness["left"]["state"])

    def test_a_name_that_is_not_text_breaks_no_format_and_drives_no_terminal(self):
        name = os.fsdecode(b"\x1b]0;title\x07\xff\n\x01.claims")
        self.assertTrue(json.loads(self.checked("json", name))["results"])
        self.assertIsNotNone(xml.fromstring(self.checked("junit", name)).find(".//failure"))
        for form in ("text", "markdown"):
            self.assertIsNone(re.search("[\0-\x09\x0b-\x1f]", self.checked(form, name)))


class Signals(InAFolder):
    def stopped(self, number, words, ready):
        process = subprocess.Popen([IMPCHECK, *words, "--format", "json", "--output", "out.json"],
                                   cwd=self.folder, stderr=subprocess.PIPE, encoding="utf-8")
        self.addCleanup(process.kill)
        ready(process)
        process.send_signal(number)
        process.communicate()
        self.assertIn(process.returncode, (1, 3))
        return json.loads((self.folder / "out.json").read_text(encoding="utf-8"))

    def test_what_was_finished_is_reported(self):
        (self.folder / "two.claims").write_text(
            "claim quick\n  {false} skip {false}\n"  # its warning says when it is done
            "claim slow\n  given c: Com\n  c par skip === c\n", encoding="utf-8")

        def first_is_done(process):
            self.assertIn("quick", process.stderr.readline())
        for number in (signal.SIGINT, signal.SIGTERM):
            found = self.stopped(number, ["check", "two.claims", "-j1", "--cases", "9" * 12],
                                 first_is_done)
            self.assertEqual([each["name"] for each in found["results"]], ["quick"])
            self.assertTrue(found["interrupted"])

    def test_a_failure_that_is_being_shrunk_is_reported_as_it_stands(self):
        def shrinking(process):
            while not (self.folder / "stalled").exists():
                self.assertIsNone(process.poll())
                time.sleep(0.01)
        zoo = f"{PYTHON} {shlex.quote(str(ROOT / 'tests/courses/interpreters/zoo.py'))}"
        found = self.stopped(signal.SIGINT, ["props", "agreement", "-j1", "--answer-timeout", "600",
                                             "--interpreter", f"{zoo} stalls"], shrinking)
        [result] = found["results"]
        self.assertEqual((result["verdict"], result["interrupted"]), ("refuted", True))
        self.assertIn("*", result["witness"]["bindings"]["c"])
        self.assertEqual(result["witness"]["right"]["outcome"], "final")
        self.assertNotIn("--timeout", json.dumps(result))

    def test_an_outside_interpreter_is_stopped_too(self):
        marker = self.folder / "pid"

        def started(process):
            while not (marker.exists() and marker.read_text().endswith("\n")):
                self.assertIsNone(process.poll())
                time.sleep(0.01)
        self.stopped(signal.SIGTERM, ["props", "agreement", "-j1", "--answer-timeout", "600",
                                      "--interpreter", "echo $$ >pid; exec sleep 900"], started)
        self.assertRaises(ProcessLookupError, os.kill, int(marker.read_text()), 0)
