"""The build's check of what each folder includes."""

import pathlib
import subprocess
import tempfile
import unittest

from command import ROOT


class Layering(unittest.TestCase):
    def complaint(self, line, folder="semantics/runtime"):
        """What the checker says of a file with this line; empty if it passes."""
        scratch = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        (scratch / "file.hpp").write_text(f"#pragma once\n\n#include <vector>\n{line}\n")
        stamp = scratch / "stamp"
        process = subprocess.run(
            ["cmake", f"-DFOLDER={scratch}", f"-DNAME={folder}", f"-DSTAMP={stamp}",
             f"-DALLOWED={folder}|base|platform", "-P", ROOT / "cmake" / "CheckLayering.cmake"],
            capture_output=True, text=True)
        self.assertEqual(process.returncode == 0, stamp.exists())
        self.assertEqual(process.returncode == 0, process.stderr == "")
        return process.stderr

    def test_lower_folders_and_libraries_pass(self):
        for header in ('"base/integer.hpp"', '"platform/files.hpp"', "<fmt/core.h>", "<mutex>"):
            self.assertEqual(self.complaint(f"#include {header}"), "")

    def test_a_higher_folder_fails(self):
        self.assertIn("cli/output/output.hpp", self.complaint('#include "cli/output/output.hpp"'))

    def test_the_implementation_of_the_platform_is_private(self):
        self.assertIn("descriptor.hpp", self.complaint('#include "platform/posix/descriptor.hpp"'))

    def test_system_headers_fail_outside_an_implementation_of_the_platform(self):
        for header in ("<unistd.h>", "<sys/wait.h>", "<pthread.h>", "<csignal>", "<fcntl.h>",
                       "<poll.h>", "<thread>", "<fstream>", "<filesystem>", "<iostream>"):
            with self.subTest(header):
                self.assertIn(header, self.complaint(f"#include {header}"))
                self.assertEqual(self.complaint(f"#include {header}", "platform/posix"), "")

    def test_the_portable_part_of_the_platform_is_checked_too(self):
        self.assertIn("<unistd.h>", self.complaint("#  include <unistd.h>", "platform"))
