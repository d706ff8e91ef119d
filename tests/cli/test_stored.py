"""What a released version wrote still opens. tests/stored has a folder for each format version."""

import unittest

from command import ROOT, report


class VersionOne(unittest.TestCase):
    def test_shards_merge(self):
        merged = report("merge", "shard-1.json", "shard-2.json", cwd=ROOT / "tests/stored/1")
        self.assertEqual([(each["name"], each["verdict"]) for each in merged["results"]],
                         [("double", "proved"), ("odd", "refuted")])
        self.assertEqual(merged["results"][1]["witness"]["state"], {"x": "1"})
