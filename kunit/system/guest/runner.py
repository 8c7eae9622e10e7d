# SPDX-License-Identifier: GPL-2.0-or-later
"""usage: runner.py RESULTS FILE.CHECK...

Runs each check in a process of its own, so that it leaves no device behind, and
adds a line [name, failure or null] to RESULTS.
"""

import faulthandler
import importlib
import json
import os
import sys
import traceback
from pathlib import Path

CHECK_TIMEOUT_S = 2400 if os.environ.get("RACHPHY_SOAK") == "1" else 240
TAINT_FAULTS = 32 | 128 | 512


def faults():
    return int(Path("/proc/sys/kernel/tainted").read_text()) & TAINT_FAULTS


def in_child(check, log):
    faulthandler.dump_traceback_later(CHECK_TIMEOUT_S, file=log, exit=True)
    try:
        check()
    except BaseException as error:
        report = traceback.TracebackException(type(error), error, error.__traceback__.tb_next,
                                              capture_locals=True)
        lines = "".join(report.format()).splitlines()
        print(*(line[:1000] for line in lines), sep="\n", file=log, flush=True)
        os._exit(1)
    os._exit(0)


def failure_of(check):
    before = faults()
    with open("/run/check.log", "w+") as log:
        child = os.fork()
        if not child:
            in_child(check, log)
        status = os.waitpid(child, 0)[1]
        log.seek(0)
        if status:
            return log.read() or f"wait status {status}"
    return "the kernel reported a fault during this check" if faults() != before else None


def main(results, *names):
    for name in names:
        module, function = name.split(".")
        check = getattr(importlib.import_module(f"check_{module}"), f"check_{function}")
        line = json.dumps([name, failure_of(check)])
        with open(results, "a") as file:
            print(line, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
