# SPDX-License-Identifier: GPL-2.0-or-later
"""make install, into a folder of the test's own. test_packages.py has the packages."""

import os
import re
import shlex
import subprocess

import pytest

PAGES = {"rachlab": "man1/rachlab.1", "rachctl": "man1/rachctl.1", "rachd": "man8/rachd.8"}


def output(*command, **how):
    return subprocess.check_output([*map(str, command)], text=True, **how)


def files(folder):
    return [path for path in folder.rglob("*") if not path.is_dir()]


def make_without_module(top, *arguments):
    output(top / "scripts/build", "WITH_MODULE=", *arguments)


@pytest.fixture(scope="module")
def prefix(top, tmp_path_factory):
    """Staged under DESTDIR, and then moved to its PREFIX, as a package is."""
    stage, folder = tmp_path_factory.mktemp("stage"), tmp_path_factory.mktemp("opt") / "rachphy"
    make_without_module(top, "install", f"DESTDIR={stage}", f"PREFIX={folder}")
    assert not folder.exists()
    (stage / folder.relative_to("/")).rename(folder)
    assert files(stage) == []
    return folder


def helps(prefix, name):
    """That of the program, and of each command that it lists."""
    text = output(prefix / "bin" / name, "--help")
    commands = re.findall(r"^  ([a-z][-a-z]*) ", text.split("Example")[0], re.M)
    assert (len(commands) > 5) == (name != "rachd")
    return {(): text} | {(command,): output(prefix / "bin" / name, command, "--help")
                         for command in commands}


def options(text):
    return re.findall(r"^  (--\S+)", text, re.M)


def test_example_runs_with_the_checkout_gone(top, prefix, tmp_path):
    example = output(prefix / "bin/rachlab", "--help").splitlines()[-1]
    hidden = ["unshare", "--map-root-user", "--mount", "sh", "-ec"]
    if subprocess.call([*hidden, "true"]):
        pytest.skip("no mount namespace to hide the checkout in")
    shown = output(*hidden, f"mount -t tmpfs none {shlex.quote(str(top))}; {example}",
                   cwd=tmp_path, env={"PATH": f"{prefix}/bin:/usr/bin:/bin"})
    assert "transmitted" in shown


@pytest.mark.parametrize("name", PAGES)
def test_help_and_version_everywhere(prefix, name):
    version = output("pkg-config", "--modversion", prefix / "lib/pkgconfig/librachphy.pc")
    for command, text in helps(prefix, name).items():
        assert output(prefix / "bin" / name, *command, "--version") == f"{name} {version}"
        example = text.split("\nExample:\n")[1]
        assert " ".join((name, *command)) in example and "Documentation/" not in example
        assert all(os.path.exists(word) for word in example.split() if str(prefix) in word)


@pytest.mark.parametrize("name", PAGES)
def test_man_page_has_every_command_and_option(prefix, name):
    page = output("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=1000n",
                  prefix / "share/man" / PAGES[name], stderr=subprocess.STDOUT)
    assert page.startswith(name.upper()) and "warning:" not in page
    for text in helps(prefix, name).values():
        assert " ".join(text.removeprefix("usage: ").split("Example:")[0].split()) in \
            " ".join(page.replace("DESCRIPTION", "").split())


def complete(prefix, *words):
    script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); compopt() { echo FILES; }
        _rachphy "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
    return output("bash", "-c", script, prefix / "share/bash-completion/completions" / words[0],
                  *words, env={"PATH": f"{prefix}/bin:/usr/bin:/bin"}).split()


def test_completion(prefix):
    assert complete(prefix, "rachctl", "mo") == ["monitor"]
    assert complete(prefix, "rachd", "--gr") == ["--group"]
    assert complete(prefix, "rachlab", "run", "--json", "--pc") == ["--pcap"]
    assert complete(prefix, "rachlab", "scan", "-") == options(helps(prefix, "rachlab")["scan", ])
    assert complete(prefix, "rachlab", "run", "--config", "") == ["FILES"]
    assert complete(prefix, "rachlab", "run", "--seed", "") == []
    assert complete(prefix, "rachlab", "fly", "-") == []


def test_a_mac_builds_with_pkg_config_alone(prefix, tmp_path):
    flags = output("pkg-config", "--cflags", "--libs", "librachphy",
                   env=os.environ | {"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}).split()
    for source in (prefix / "share/doc/rachphy/examples").glob("*.c"):
        output("cc", "-Wall", "-Werror", "-o", tmp_path / source.stem, source, *flags)
    assert re.search(r"from librachphy\.so\.0:\n.* LIBRACHPHY_0\.1",
                     output("objdump", "-p", tmp_path / "mac-netlink"))
    ran = subprocess.run([tmp_path / "mac-netlink"], env={"LD_LIBRARY_PATH": f"{prefix}/lib"},
                         capture_output=True, text=True)
    assert "usage" in ran.stderr


def test_library_exports_its_header_and_no_more(prefix):
    declared = set(re.findall(r"^\w.*?\b(rachphy_\w+)\(",
                              (prefix / "include/rachphy.h").read_text(), re.M))
    table = output("nm", "--dynamic", "--defined-only", prefix / "lib/librachphy.so")
    exported = [name.split("@@") for name in re.findall(r" [^A] (\S+)", table)]
    assert {name for name, _ in exported} == declared


def test_versions_and_dependencies_agree(top, prefix):
    version = output(prefix / "bin/rachd", "--version").split()[1]
    assert f'PACKAGE_VERSION="{version}"' in (top / "dkms.conf").read_text()
    assert (top / "debian/changelog").read_text().startswith(f"rachphy ({version}) ")
    needed = set(re.findall(r"lib\S+-dev", (top / "scripts/check-libraries").read_text()))
    assert set(re.findall(r"^ (lib\S+-dev),", (top / "debian/control").read_text(), re.M)) == \
        needed - {"libc6-dev"}


def test_the_module_goes_to_the_kernel_that_is_named(top, tmp_path):
    headers = output(top / "scripts/get-kernel", "6.1").strip() + "/build"
    output(top / "scripts/build", "install", f"KDIR={headers}", f"DESTDIR={tmp_path}")
    (module,) = tmp_path.glob("lib/modules/6.1.*/updates/rachphy.ko")
    assert output("/sbin/modinfo", "-F", "vermagic", module).split()[0] == module.parts[-3]


def test_uninstall_leaves_no_file(top, tmp_path):
    make_without_module(top, "install", f"DESTDIR={tmp_path}/a b")
    assert (tmp_path / "a b/usr/local/bin/rachd").exists()
    for release in "6.1.0-1-amd64", "6.12.0-1-amd64":
        folder = tmp_path / "a b/lib/modules" / release / "updates"
        folder.mkdir(parents=True)
        (folder / "rachphy.ko").touch()
    make_without_module(top, "uninstall", f"DESTDIR={tmp_path}/a b")
    assert files(tmp_path) == []


def test_the_copy_that_is_packaged_has_what_make_needs(top, tmp_path):
    """The real dpkg-buildpackage takes minutes, so here make only plans its work."""
    stand_in = tmp_path / "dpkg-buildpackage"
    stand_in.write_text("#!/bin/sh\nmake -n install install-dkms WITH_MODULE= >../plan.deb\n")
    stand_in.chmod(0o755)
    output(top / "scripts/build-deb",
           env=os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}",
                             "RACHPHY_BUILD": str(tmp_path)})
    assert "build/bin/rachlab" in (tmp_path / "plan.deb").read_text()
