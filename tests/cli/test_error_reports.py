"""With --output, input that cannot be used still leaves a report, so CI never shows an old one."""

import csv
import json
import xml.etree.ElementTree as xml

from classroom import CLASS, SHEET, Classroom
from command import impcheck

BROKEN = "claim countdown\n  wile x > 0 do x := x - 1 === skip\n"
CAUSE = "did you mean `while`?"


class ErrorReports(Classroom):
    def written(self, form, *words):
        path = self.folder / "report"
        path.write_text("all passed", encoding="utf-8")
        process = impcheck(*(words or ("check", "-")), "--format", form, "--output", path,
                           stdin=BROKEN)
        self.assertEqual(process.returncode, 2)
        self.assertIn("error", process.stderr)
        return path.read_text(encoding="utf-8")

    def test_junit_has_an_error(self):
        for words in ((), ("equiv", "-e", "wile x > 0 do skip", "skip")):
            suites = xml.fromstring(self.written("junit", *words))
            self.assertEqual(suites.find(".//testsuite").get("errors"), "1")
            self.assertIn(CAUSE, suites.find(".//testcase/error").get("message"))

    def test_json_has_errors_and_no_results(self):
        found = json.loads(self.written("json"))
        [error] = found["errors"]
        self.assertEqual((found["schema"], error["line"], error["column"]), (1, 2, 3))
        self.assertIn(CAUSE, error["message"])
        self.assertNotIn("results", found)

    def test_the_formats_for_readers(self):
        for form in ("text", "markdown", "html", "github"):
            self.assertIn("did you mean", self.written(form), form)
        self.assertIn("did you mean",
                      self.written("latex", "run", "-e", "wile x > 0 do skip", "--show", "tree"))

    def test_the_formats_for_marks(self):
        words = ("grade", self.folder / "missing.claims", CLASS / "cleo.txt")
        table = list(csv.reader(self.written("csv", *words).splitlines()))
        self.assertIn("missing.claims", str(table))
        found = json.loads(self.written("gradescope", *words))
        self.assertEqual(found["score"], 0)
        self.assertIn("missing.claims", json.dumps(found))

    def test_a_fault_in_the_flags_is_reported_too(self):
        self.assertIn("--cases", self.written("junit", "check", "-", "--cases", "many"))

    def test_a_file_that_may_be_an_input_is_left_alone(self):
        for name in ("a.claims", "notes.txt"):
            path = self.folder / name
            path.write_text(BROKEN, encoding="utf-8")
            self.assertEqual(impcheck("check", path, "--output", path).returncode, 2)
            self.assertEqual(impcheck("check", "--output", path).returncode, 2)
            self.assertEqual(path.read_text(encoding="utf-8"), BROKEN)


class CoursePlatforms(Classroom):
    def classnames(self, *words, **options):
        process = impcheck(*words, "--format", "junit", "--no-prove", "--cases", 50, **options)
        return {case.get("classname") for case in xml.fromstring(process.stdout).iter("testcase")}

    def test_in_junit_a_folder_is_a_package_and_a_file_a_class(self):
        self.assertEqual(self.classnames("check", "examples/laws.claims"), {"examples.laws"})
        (self.folder / "week.1").mkdir()
        (self.folder / "week.1" / "v1.2.claims").write_text("claim a\n  1 === 1\n")
        self.assertEqual(self.classnames("check", "./week.1/v1.2.claims", cwd=self.folder),
                         {"week_1.v1_2"})
        self.assertEqual(self.classnames("grade", SHEET, CLASS / "cleo.txt", "--student", "c.lee"),
                         {"sheet.c_lee"})

    def test_gradescope_visibility(self):
        words = ("grade", SHEET, CLASS / "cleo.txt", "--no-prove", "--cases", 50)
        found = json.loads(impcheck(*words, "--format", "gradescope",
                                    "--visibility", "after_due_date").stdout)
        self.assertEqual({found["visibility"], *(test["visibility"] for test in found["tests"])},
                         {"after_due_date"})
        for flags in (("--format", "gradescope", "--visibility", "later"),
                      ("--visibility", "hidden")):
            self.assertEqual(impcheck(*words, *flags).returncode, 2)
