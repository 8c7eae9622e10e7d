# SPDX-License-Identifier: GPL-2.0-or-later
"""rachd and rachctl on a mock of the kernel's netlink, and a socket of the test's own."""

import contextlib
import os
import subprocess
import tempfile
from pathlib import Path

import pytest


class Tools:
    def __init__(self, program, mock, folder):
        self.program = program
        self.folder = folder
        self.socket = folder / "run/rachd.sock"
        self.env = os.environ | {"LD_PRELOAD": str(mock), "RACHPHY_SOCKET": str(self.socket),
                                 "FAKE_RACHPHY_VERSION": "1"}
        self.started = []

    def start(self, name, *arguments, stdout=subprocess.PIPE, **how):
        process = subprocess.Popen([self.program(name), *map(str, arguments)], env=self.env,
                                   stdout=stdout, stderr=subprocess.PIPE, text=True, **how)
        self.started.append(process)
        return process

    def run(self, name, *arguments, status=0):
        """Gives standard output and standard error."""
        process = self.start(name, *arguments)
        output = process.communicate(timeout=120)
        assert process.returncode == status, output
        return output


def stop(process):
    """A process that is killed leaves no counts for make coverage."""
    process.terminate()
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(10)
    process.kill()
    process.wait()


@pytest.fixture(scope="session")
def mock_kernel(top, tmp_path_factory):
    library = tmp_path_factory.mktemp("mock") / "fake_netlink.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-Iuserspace", "-o", library,
                    "userspace/tests/lib/fake_netlink.c", "-lmnl"], cwd=top, check=True)
    return library


@pytest.fixture
def tools(program, mock_kernel):
    # pytest's own folders are too long for a socket's path.
    with tempfile.TemporaryDirectory() as folder:
        tools = Tools(program, mock_kernel, Path(folder))
        yield tools
        for process in tools.started:
            stop(process)


@pytest.fixture
def config(top, tools):
    path = tools.folder / "fdd.conf"
    path.write_text((top / "Documentation/examples/fdd.conf").read_text())
    return path
