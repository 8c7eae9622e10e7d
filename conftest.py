# SPDX-License-Identifier: GPL-2.0-or-later
"""Fixtures for the tests of whole programs and of the module."""

import functools
import os
import subprocess
import textwrap
from collections.abc import Callable
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("RACHPHY_BUILD", TOP / "build")).resolve()
VM_FAILURES = (124, 125)

Completed = subprocess.CompletedProcess[str]


class Vm:
    """Each call boots QEMU, with the programs that are built first on PATH.

    A kernel fault or a time-out fails the test. So does an exit status other
    than 0, unless check is false.
    """

    def run(self, *command: object, kernel: str | None = None, timeout: int = 600,
            cwd: Path = TOP, check: bool = True, append: str = "") -> Completed:
        options = ["--no-programs", "--timeout", str(timeout), "--append", append]
        if kernel:
            options += ["--kernel", kernel]
        result = subprocess.run(
            [str(TOP / "kunit/run-vm"), *options, "--", *map(str, command)],
            cwd=cwd, capture_output=True, text=True, errors="replace",
            env=os.environ | {"PATH": f"{BUILD}/bin:{os.environ['PATH']}:/usr/sbin:/sbin",
                              "RACHPHY_BUILD": str(BUILD), "PYTHONDONTWRITEBYTECODE": "1"})
        if result.returncode in VM_FAILURES or (check and result.returncode):
            pytest.fail(f"exit status {result.returncode} in the VM\n"
                        f"{result.stdout}\n{result.stderr}", pytrace=False)
        return result

    def shell(self, script: str, *args: object, kernel: str | None = None, timeout: int = 600,
              cwd: Path = TOP, check: bool = True) -> Completed:
        """Runs a script with "bash -eu"; args become $1 and on."""
        return self.run("/bin/bash", "-euc", textwrap.dedent(script), "script", *args,
                        kernel=kernel, timeout=timeout, cwd=cwd, check=check)

    def python(self, script: str, *args: object, kernel: str | None = None, timeout: int = 600,
               cwd: Path = TOP, check: bool = True) -> Completed:
        """Runs Python source; args become sys.argv[1:]."""
        return self.run("/usr/bin/python3", "-c", textwrap.dedent(script), *args,
                        kernel=kernel, timeout=timeout, cwd=cwd, check=check)


@pytest.fixture(scope="session")
def top() -> Path:
    """The checkout."""
    return TOP


@pytest.fixture(scope="session")
def make() -> Callable[[str], Path]:
    """make("bin/rachlab") brings that file of the build folder up to date, and returns it."""
    @functools.cache
    def build(name: str) -> Path:
        target = BUILD / name
        spelled = target.relative_to(TOP) if target.is_relative_to(TOP) else target
        subprocess.run([str(TOP / "scripts/build"), str(spelled)], check=True)
        return target

    return build


@pytest.fixture(scope="session")
def program(make: Callable[[str], Path]) -> Callable[[str], Path]:
    """program("rachlab") builds that program alone, and returns its path."""
    return lambda name: make(f"bin/{name}")


@pytest.fixture(scope="session")
def bin_dir() -> Path:
    """The folder of the programs, with all of them built."""
    subprocess.run([str(TOP / "scripts/build"), "programs"], check=True)
    return BUILD / "bin"


@pytest.fixture(scope="session")
def testdata() -> Path:
    """The folder that holds vectors/ and captures/."""
    root = Path(os.environ.get("RACHPHY_TESTDATA", TOP.parent / "shared")).resolve()
    if not (root / "vectors").is_dir():
        reason = f"no test data in {root}: set RACHPHY_TESTDATA"
        if os.environ.get("CI"):
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)
    return root


@pytest.fixture(scope="session")
def tshark(tmp_path_factory: pytest.TempPathFactory) -> Callable[..., list[list[object]]]:
    """tshark(FILE, FIELD...) gives a row for each packet, by Wireshark's default settings."""
    home = str(tmp_path_factory.mktemp("wireshark"))

    def number(text: str) -> float | None:
        return int(text, 16) if text.startswith("0x") else float(text) if text else None

    def read(path: Path, *fields: str, numbers: bool = False) -> list[list[object]]:
        text = subprocess.check_output(
            ["tshark", "-n", "-r", str(path), "-T", "fields", *(f"-e{name}" for name in fields)],
            text=True, env=os.environ | {"WIRESHARK_CONFIG_DIR": home})
        return [[number(value) if numbers else value for value in line.split("\t")]
                for line in text.splitlines()]

    return read


@pytest.fixture(scope="session")
def soak() -> bool:
    """Whether to run the long trials."""
    return os.environ.get("RACHPHY_SOAK") == "1"


@pytest.fixture(scope="session")
def vm() -> Vm:
    """Builds no programs: ask for `program` or `bin_dir` too."""
    return Vm()
