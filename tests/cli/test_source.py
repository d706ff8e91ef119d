"""Rules about the source that the compiler cannot check."""

import re
import unittest

from command import ROOT

SWITCH = re.compile(r"^( *)switch \(.*?^\1\}", re.MULTILINE | re.DOTALL)


def hides_a_kind(text):
    """Whether a switch over kinds has a `default`, which would hide a new construct from it."""
    return any("case Kind::" in switch[0] and "default:" in switch[0]
               for switch in SWITCH.finditer(text))


class Switches(unittest.TestCase):
    def test_no_switch_over_kinds_has_a_default(self):
        paths = [*ROOT.glob("src/**/*.?pp"), *ROOT.glob("properties/*.?pp")]
        self.assertGreater(len(paths), 100)
        self.assertEqual([path.name for path in paths
                          if hides_a_kind(path.read_text(encoding="utf-8"))], [])

    def test_such_a_default_is_found(self):
        switch = "  switch (kind.asCom()) {\n    case Kind::Skip: return;\n%s  }\n"
        self.assertTrue(hides_a_kind(switch % "    default: break;\n"))
        self.assertFalse(hides_a_kind(switch % ""))
