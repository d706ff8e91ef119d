"""`--format github`."""

import pathlib
import tempfile
import unittest
import urllib.parse

from command import impcheck

CLAIMS = """claim fine
  x + x === 2 * x

claim odd
  x % 2 === 0
claim open
  while x != 0 do x := x - 1 === x := 0
"""


class Annotations(unittest.TestCase):
    def check(self, name, text):
        with tempfile.TemporaryDirectory() as folder:
            (pathlib.Path(folder) / name).write_text(text, encoding="utf-8")
            return impcheck("check", name, "--no-prove", "--cases", 200, "--format", "github",
                            cwd=folder)

    def test_each_claim_that_does_not_pass_is_marked_on_its_line(self):
        process = self.check("a.claims", CLAIMS)
        odd, unknown, summary = process.stdout.splitlines()
        self.assertEqual(process.returncode, 1)
        self.assertRegex(odd, r"^::error file=a.claims,line=4,col=1,title=odd%3A refuted [^:,]*::")
        message = odd.split("::", 2)[2]
        self.assertTrue(message.startswith("x %25 2 === 0%0A"), message)
        self.assertRegex(urllib.parse.unquote(message), r"\n +from +x = 1\n")
        self.assertRegex(unknown,
                         r"^::error file=a.claims,line=6,col=1,title=open%3A unknown[^,]*::")
        self.assertEqual(summary, "1 tested, 1 refuted, 1 unknown; 1 failed (seed 1)")

    def test_a_file_name_cannot_add_a_property_or_a_command(self):
        lines = self.check("5%,a:b\r\n::stop-commands::x", CLAIMS).stdout.splitlines()
        self.assertEqual(len(lines), 3)
        self.assertTrue(lines[0].startswith(
            "::error file=5%25%2Ca%3Ab%0D%0A%3A%3Astop-commands%3A%3Ax,line=4,"), lines[0])

    def test_an_input_error_is_marked_at_its_place(self):
        process = self.check("a.claims", "claim broken\n  x + * 1 === x\n")
        self.assertEqual(process.returncode, 2)
        self.assertRegex(process.stderr, r"^::error file=a.claims,line=2,col=7,title=impcheck::\w")

    def test_what_is_beyond_ten_annotations_is_listed_in_the_tenth(self):
        def refuted(count):
            claims = "".join(f"claim c{n}\n  x === x + {n + 1}\n" for n in range(count))
            return self.check("a.claims", claims).stdout.splitlines()
        self.assertEqual(sum(line.startswith("::error file=") for line in refuted(10)), 10)
        lines = refuted(13)
        commands = [line for line in lines if line.lstrip().startswith("::")]
        self.assertEqual(len(commands), 10)
        self.assertTrue(commands[-1].startswith("::error title=4 more errors::"), commands[-1])
        for number in range(9, 13):
            heading = f"a.claims:{2 * number + 1}: c{number}: refuted"
            self.assertIn(heading, commands[-1])
            self.assertIn(f"| {heading}", "\n".join(lines))

    def test_so_are_input_errors(self):
        process = self.check("a.claims", "".join(f"claim c{n}\n  x === *\n" for n in range(12)))
        self.assertEqual(process.stderr.count("::error "), 10)
        self.assertIn("| a.claims:24", process.stderr)
