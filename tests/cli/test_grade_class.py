"""How `grade` finds and reads submissions, and what it writes for a grade book."""

import csv
import io
import json
import os
from xml.etree import ElementTree

from classroom import CLASS, QUICKLY, SHEET, Classroom
from command import impcheck, report

TWO_TASKS = """claim add-one
  points 1
  blank P: Com
  P === x := x + 1
claim zero
  points 2.5
  blank E: Aexp
  E === 0
"""
RIGHT = "answer add-one\n  x := 1 + x\n\nanswer zero\n  x - x\n"


class Submissions(Classroom):
    def students(self, sheet, folder, *flags):
        found = report("grade", sheet, folder, *QUICKLY, *flags)["students"]
        return {student["name"]: student for student in found}

    def test_every_way_to_save_the_answers_gives_the_same_marks(self):
        files = {
            "plain.txt": RIGHT,
            "windows.txt": ("\ufeff" + RIGHT.replace("\n", "\r\n")).encode(),
            "wide.txt": RIGHT.encode("utf-16"),
            "legacy.txt": ("# café\n" + RIGHT.replace(" ", "\xa0")).encode("cp1252"),
            "signed.txt": "Name: O'Neill (group 2)\n\n" + RIGHT,
            "terse.txt": "Answer ZERO: x - x\nANSWER add_one: x := 1 + x",
            "fenced.md": f"My answers:\n```imp\n{RIGHT}```\nThanks!",
            "parts.md": "answer add-one\n```\nx := 1 + x\n```\nanswer zero\n```\nx - x\n```\n",
            "folder/add-one.imp": "x := 1 + x", "folder/sub/zero.imp": "x - x",
            "folder/essay.pdf": b"%PDF\0\1\2\0\0\xff", "folder/.hidden": "answer zero\n1",
            ".DS_Store": b"\0", "__MACOSX/plain.txt": b"\0"}
        students = self.students(*self.hand_in(TWO_TASKS, files))
        self.assertEqual({name: student["score"] for name, student in students.items()},
                         dict.fromkeys(["fenced", "folder", "legacy", "parts", "plain", "signed",
                                        "terse", "wide", "windows"], 3.5))

    def test_a_bad_submission_costs_only_itself_and_says_why(self):
        sheet, folder = self.hand_in(TWO_TASKS, {
            "good": RIGHT, "empty": "", "binary": bytes(range(256)),
            "huge": RIGHT + "#" * (1 << 20),
            "deep": RIGHT.replace("1 + x", "(" * 100_000 + "x"),
            "comment": RIGHT.replace("1 + x", "1 + x /* oops"),
            "twice": RIGHT + "answer add-one\nskip",
            "misnamed": RIGHT.replace("add-one", "add-on"),
            "blank": RIGHT.replace("x := 1 + x", "# to do"),
            "growing": RIGHT.replace("x := 1 + x", "x := 2; while true do x := x * x")})
        os.symlink(sheet, folder / "link")
        os.mkfifo(folder / "pipe")
        students = self.students(sheet, folder)
        for name, status, score, words in (
                ("good", "tested", 3.5, ""), ("empty", "missing", 0, "empty is empty"),
                ("binary", "invalid", 0, "not a text file"), ("huge", "invalid", 0, "1 MiB"),
                ("deep", "invalid", 2.5, "deeper than"), ("comment", "invalid", 2.5, "comment:2:"),
                ("twice", "invalid", 2.5, "twice:1 and twice:6"),
                ("misnamed", "missing", 2.5, "did you mean `add-one`?"),
                ("blank", "missing", 2.5, "is empty"), ("growing", "review", 2.5, "still running"),
                ("link", "invalid", 0, "not followed"), ("pipe", "invalid", 0, "not a file")):
            with self.subTest(name):
                student = students[name]
                self.assertEqual((student["marks"][0]["status"], student["score"]), (status, score))
                self.assertIn(words, json.dumps(student))

    def test_markdown_headings_and_copies_give_the_plain_marks(self):
        students = self.students(*self.hand_in(TWO_TASKS, {
            "plain": RIGHT, "headings": RIGHT.replace("answer ", "## Answer "),
            "copied": RIGHT + "\n" + RIGHT, "template": "answer add-one\n# to do\n" + RIGHT,
            "comment": RIGHT.replace("x := 1 + x", "# answer is short\nx := 1 + x")}))
        self.assertEqual({name: each["score"] for name, each in students.items()},
                         dict.fromkeys(students, 3.5))

    def test_namesakes_stay_apart(self):
        sheet, folder = self.hand_in(TWO_TASKS, {"kim.txt": RIGHT, "kim.imp": "", "lee.txt": ""})
        names = [os.path.basename(name) for name in self.students(sheet, folder)]
        self.assertEqual(names, ["kim.imp", "kim.txt", "lee"])

    def test_one_students_folder(self):
        sheet, folder = self.hand_in(TWO_TASKS, {"add-one.imp": "x := 1 + x", "zero.imp": "0"})
        self.assertEqual(self.students(sheet, folder, "--student", "kim")["kim"]["score"], 3.5)
        self.assertIn("add --student", impcheck("grade", sheet, folder, *QUICKLY).stderr)

    def test_the_teachers_slips_are_errors(self):
        sheet, folder = self.hand_in(TWO_TASKS, {"a.txt": RIGHT, "b.txt": RIGHT})
        for words, message in (([sheet], "and then submissions"),
                               ([sheet, folder / "c.txt"], "c.txt: error: cannot read"),
                               ([sheet, folder, "--format", "gradescope"], "about one student"),
                               ([sheet, folder, "--feedback", folder], "a folder of its own")):
            process = impcheck("grade", *words)
            self.assertEqual(process.returncode, 2)
            self.assertIn(message, process.stderr)
        self.assertEqual((folder / "a.txt").read_text(encoding="utf-8"), RIGHT)


class Shards(Classroom):
    ASSIGNMENT = "claim double\n points 2\n blank E: Aexp\n E === 2 * x - 1 + 1\n"
    # The first is wrong only at an input that the second leads to, and only over the naturals.
    FILES = {"a": "x + x - 1 + 1 + 1 / (1 + (x * x + x - 1523990) + (1523990 - x * x - x))",
             "b": "x + x - 1 + 1 + 1 / (1 + (x - 1234) + (1234 - x))", "c": "1 + (x + x - 1)",
             "d": "(", "e": "x"}
    FLAGS = (*QUICKLY, "--numbers", "nat", "--tested-credit", 50, "--seed", 7)

    def shards(self, sheet, folder, count):
        paths = [self.folder / f"{index}.json" for index in range(1, count + 1)]
        for index, path in enumerate(paths, 1):
            impcheck("grade", sheet, folder, *self.FLAGS, "--shard", f"{index}/{count}",
                     "--format", "json", "-o", path)
        return paths

    def test_merging_gives_exactly_the_marks_of_one_run(self):
        sheet, folder = self.hand_in(self.ASSIGNMENT, self.FILES)
        for count in (2, 6):
            paths = self.shards(sheet, folder, count)
            alone = json.loads(paths[0].read_text(encoding="utf-8"))["students"][0]
            self.assertEqual((alone["name"], alone["score"]), ("a", 1))
            for form in ("json", "text", "html", "csv"):
                whole = impcheck("grade", sheet, folder, *self.FLAGS, "--format", form).stdout
                self.assertEqual(impcheck("merge", *paths[::-1], "--format", form).stdout, whole)
            self.assertIn("\na,0,", whole)

    def test_shards_of_another_class_or_assignment_are_refused(self):
        sheet, folder = self.hand_in(self.ASSIGNMENT, self.FILES)
        first = self.shards(sheet, folder, 2)[0].rename(self.folder / "old.json")
        (folder / "e").write_text("x + x", encoding="utf-8")
        paths = self.shards(sheet, folder, 2)
        self.assertIn("submissions", impcheck("merge", first, paths[1]).stderr)
        sheet.write_text(self.ASSIGNMENT.replace("2", "3"), encoding="utf-8")
        self.assertIn("it has changed", impcheck("merge", *paths).stderr)


class Formats(Classroom):
    def test_the_marks_do_not_depend_on_the_number_of_threads(self):
        one, many = (report("grade", SHEET, CLASS, *QUICKLY, "--jobs", jobs) for jobs in (1, 7))
        self.assertEqual(one, many)

    def test_csv_cells_stay_text(self):
        names = ["+1", "-2", "=SUM(A1)", "@x", 'Ng, "Al"', "Zoë", "a;=b"]
        process = self.grade(TWO_TASKS, {f"{name}.txt": RIGHT for name in names}, *QUICKLY,
                             "--format", "csv")
        head, *rows = csv.reader(io.StringIO(process.stdout))
        self.assertEqual(head, ["student", "add-one", "zero", "total", "out of", "needs review"])
        self.assertEqual([row[0] for row in rows],
                         ["'+1", "'-2", "'=SUM(A1)", "'@x", 'Ng, "Al"', "Zoë", "a;=b"])
        self.assertEqual(rows[0][1:], ["1", "2.5", "3.5", "3.5", ""])

    def test_junit_has_a_suite_for_each_student(self):
        files = {"<a&\x1b>.txt": "answer zero\n]]><b>\x07", "b.txt": RIGHT}
        suites = ElementTree.fromstring(
            self.grade(TWO_TASKS, files, *QUICKLY, "--format", "junit").stdout)
        self.assertEqual((suites.get("tests"), suites.get("failures")), ("4", "2"))
        self.assertEqual([suite.get("failures") for suite in suites], ["2", "0"])
        self.assertIn("]]><b>", suites[0].findall("testcase/failure")[1].text)

    def test_gradescope(self):
        process = self.grade(TWO_TASKS, {"a": RIGHT.replace("1 + x", "x")}, *QUICKLY,
                             "--format", "gradescope")
        results = json.loads(process.stdout)
        self.assertEqual((process.returncode, results["score"]), (0, 2.5))
        keys = ("name", "score", "max_score", "status", "visibility")
        self.assertEqual([[test[key] for key in keys] for test in results["tests"]],
                         [["add-one", 0, 1, "failed", "visible"],
                          ["zero", 2.5, 2.5, "passed", "visible"]])
        self.assertRegex(results["tests"][0]["output"], r"expected +x = 1\nactual +x = 0")

    def test_names_and_answers_cannot_drive_a_terminal(self):
        process = self.grade(TWO_TASKS, {"\x1b[2Ja": "answer zero\n\x1b[2J", "b": "answer \x1b"},
                             *QUICKLY)
        self.assertIn("[2Ja", process.stdout)
        self.assertNotIn("\x1b", process.stdout)
