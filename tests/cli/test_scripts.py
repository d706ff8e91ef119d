"""scripts/install-packages, against stand-ins for the system's tools."""

import pathlib
import shutil
import subprocess
import tempfile
import unittest

from command import ROOT


class InstallPackages(unittest.TestCase):
    def install(self, purpose, user=0, lacking=(), apt_status=0, has_apt=True):
        """The finished script, and the calls of sudo and apt-get that it made."""
        tools = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("bash", "env", "dirname"):
            (tools / name).symlink_to(shutil.which(name))
        stand_ins = {
            "id": f"echo {user}",
            "sudo": f'echo sudo >>{tools}/calls; exec "$@"',
            "dpkg-query": f'shift 3; for p; do [[ " {" ".join(lacking)} " == *" $p "* ]] '
                          '|| echo -n "<$p installed>"; done',
        }
        if has_apt:
            stand_ins["apt-get"] = f'echo "$*" >>{tools}/calls; echo chatter; exit {apt_status}'
        for name, body in stand_ins.items():
            (tools / name).write_text(f"#!{tools}/bash\n{body}\n")
            (tools / name).chmod(0o755)
        (tools / "calls").touch()
        process = subprocess.run([ROOT / "scripts" / "install-packages", purpose],
                                 env={"PATH": str(tools)}, capture_output=True, text=True)
        self.assertEqual(process.stdout, "")
        return process, (tools / "calls").read_text().splitlines()

    def test_the_product_needs_no_test_packages(self):
        process, calls = self.install("product", lacking=["libgtest-dev", "clang-tidy"])
        self.assertEqual((process.returncode, process.stderr, calls), (0, "", []))

    def test_root_installs_just_what_is_missing(self):
        process, calls = self.install("tests", lacking=["g++", "libgtest-dev", "clang-tidy"])
        self.assertEqual(process.returncode, 0)
        self.assertNotIn("sudo", calls)
        self.assertTrue(calls[-1].endswith("--no-install-recommends g++ libgtest-dev"), calls)

    def test_other_users_go_through_sudo(self):
        _, calls = self.install("product", user=1000, lacking=["libz3-dev"])
        self.assertEqual(calls[::2], ["sudo", "sudo"])

    def test_a_failure_names_the_packages(self):
        process, _ = self.install("product", lacking=["libz3-dev"], apt_status=100)
        self.assertEqual(process.returncode, 1)
        self.assertIn("apt-get install libz3-dev", process.stderr)

    def test_a_system_without_apt_is_left_alone(self):
        process, calls = self.install("product", lacking=["libz3-dev"], has_apt=False)
        self.assertEqual((process.returncode, calls), (0, []))
