"""What is installed works away from the checkout."""

import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from command import IMPCHECK, ROOT, impcheck

BUILD = pathlib.Path(IMPCHECK).parent


def output(*words, cwd=None, status=0, **variables):
    process = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, encoding="utf-8",
                             env={**os.environ, "LC_ALL": "C.UTF-8", **variables}, check=False)
    assert process.returncode == status, process.stdout + process.stderr
    return process.stdout + process.stderr


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.prefix = cls.scratch / "a prefix"
        output("cmake", "--install", BUILD, "--prefix", cls.prefix)

    def does_the_main_job(self, prefix):
        command = prefix / "bin/impcheck"
        laws = prefix / "share/impcheck/examples/laws.claims"
        self.assertIn("proved", output(command, "check", laws, "--only", "unfold", cwd="/"))
        self.assertIn("tested", output(command, "props", "agreement", "--rules", "simp-small",
                                       "--cases", 200, cwd="/"))
        self.assertTrue((prefix / "share/impcheck/rules/simp-small.rules").is_file())

    def test_the_prefix(self):
        self.does_the_main_job(self.prefix)

    def test_the_debian_package(self):
        output("cpack", "-G", "DEB", "--config", BUILD / "CPackConfig.cmake", "-B", self.scratch)
        [package] = self.scratch.glob("impcheck_*.deb")
        depends = output("dpkg-deb", "--field", package, "Depends")
        for library in ("libz3-4", "libgmp10", "libfmt9", "libutf8proc2"):
            self.assertIn(library, depends)
        output("dpkg-deb", "--extract", package, self.scratch / "root")
        self.does_the_main_job(self.scratch / "root/usr")

    def built(self, project):
        """The build folder of a project that uses the installed package."""
        build = tempfile.mkdtemp(dir=self.scratch)
        output("cmake", "-S", project, "-B", build, "-G", "Ninja",
               f"-DCMAKE_PREFIX_PATH={self.prefix}")
        output("cmake", "--build", build)
        return pathlib.Path(build)

    def test_the_example_project_finds_the_package_and_so_does_that_of_each_release(self):
        released = sorted(ROOT.glob("tests/stored/*/own-evaluator"))
        self.assertTrue(released)
        for project in (ROOT / "examples/own-evaluator", *released):
            self.assertRegex(output("ctest", "--test-dir", self.built(project)),
                             r"claims.optimiser \.+ +Passed[^$]*0 tests failed out of 2")

    def test_the_rapidcheck_example_passes(self):
        test = self.built(ROOT / "examples/rapidcheck") / "skip_test"
        self.assertIn("[  PASSED  ] 1 test", output(test, RC_PARAMS="seed=1"))

    def test_rapidcheck_shrinks_and_reproduces_a_failure_of_that_example(self):
        project = shutil.copytree(ROOT / "examples/rapidcheck", self.scratch / "false")
        source = project / "skip_test.cpp"
        # The false law is that running a command twice is the same as running it once.
        source.write_text(source.read_text().replace('"skip; "', 'c.text() + "; "'))
        test = self.built(project) / "skip_test"
        failure = output(test, status=1, RC_PARAMS="seed=1")
        self.assertIn("Case:\nx := 1 + x\nfrom x = 0\n", failure)
        again = output(test, status=1, RC_PARAMS=re.search(r'"(reproduce=.*)"', failure)[1])
        self.assertIn("Falsifiable after 1 tests", again)
        self.assertIn("Case:\nx := 1 + x\nfrom x = 0\n", again)

    def test_the_manual_page_has_every_command_and_no_warning(self):
        page = self.prefix / "share/man/man1/impcheck.1"
        self.assertEqual(output("groff", "-man", "-Tutf8", "-ww", "-z", page), "")
        text = output("groff", "-man", "-Tutf8", "-P-cbou", page)
        for command in self.completions(""):
            self.assertRegex(text, rf"Example:\s+impcheck {command} ")

    def completions(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _impcheck "$1"; '
                  'echo "${COMPREPLY[@]}"')
        return output("bash", "-c", script,
                      self.prefix / "share/bash-completion/completions/impcheck",
                      self.prefix / "bin/impcheck", *words).split()

    def test_completion(self):
        self.assertLessEqual({"check", "equiv", "grade"}, set(self.completions("")))
        self.assertEqual(self.completions("equiv", "--obs"), ["--observe"])
        self.assertEqual(self.completions("run", "--division", "f"), ["floor"])
        self.assertEqual(self.completions("check", "la"), [])  # the shell offers files

    def test_the_version_names_the_solver(self):
        self.assertRegex(impcheck("--version").stdout, r"^impcheck \d+\.\d+\.\d+ \(Z3 4\.[\d.]+\)$")
