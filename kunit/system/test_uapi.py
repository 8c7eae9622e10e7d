# SPDX-License-Identifier: GPL-2.0-or-later
"""The headers of include/uapi are as uapi.pins has them, on 32 and 64 bits, and have no more."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

COMPILERS = {"x86-64": "gcc", "i386": "i686-linux-gnu-gcc", "armhf": "arm-linux-gnueabihf-gcc",
             "arm64": "aarch64-linux-gnu-gcc"}
SYSTEM_HEADERS = "#include <linux/ioctl.h>\n#include <linux/types.h>\n"


def read_pins():
    """Maps "NAME", "struct NAME" and "struct NAME.MEMBER" to the words that follow."""
    pins = {}
    for line in Path(__file__).with_name("uapi.pins").read_text().splitlines():
        if not line or line.startswith("#"):
            continue
        name, *words = line.split()
        if name == "struct":
            name = structure = f"struct {words.pop(0)}"
        elif line.startswith("\t"):
            name = f"{structure}.{name}"
        assert name not in pins
        pins[name] = words
    return pins


PINS = read_pins()


def claims(name, words):
    structure, _, member = name.partition(".")
    if member:
        offset, kind = words
        return [f"__builtin_offsetof({structure}, {member}) == {offset}",
                f"__builtin_types_compatible_p(typeof((({structure} *)0)->{member}), {kind})"]
    if name.startswith("struct "):
        size, alignment = words
        return [f"sizeof({name}) == {size}", f"_Alignof({name}) == {alignment}"]
    if words[0].startswith('"'):
        return [f"!__builtin_strcmp({name}, {words[0]})"]
    return [f"{name} == {words[0]}"]


def includes(folder):
    return "".join(f"#include <linux/{path.name}>\n" for path in sorted(folder.glob("linux/*.h")))


def compile_c(folder, text, *command):
    return subprocess.run([*command, f"-I{folder}", "-xc", "-"], input=text, text=True,
                          capture_output=True)


def broken_pins(folder, compiler):
    """What the compiler has against the pins, or against any implicit padding."""
    text = "".join(f'_Static_assert({claim}, "{name}");\n'
                   for name, words in PINS.items() for claim in claims(name, words))
    result = compile_c(folder, includes(folder) + text, compiler, "-fsyntax-only", "-Wpadded",
                       "-Werror")
    assert bool(result.returncode) == bool(result.stderr)
    return result.stderr


def names_in(node, structure=None):
    if node.get("kind") == "RecordDecl" and "inner" in node:
        structure = f"{node['tagUsed']} {node.get('name')}"
        yield structure
    elif node.get("kind") == "FieldDecl":
        yield f"{structure}.{node.get('name')}"
    elif node.get("kind") == "EnumConstantDecl":
        yield node["name"]
    for child in node.get("inner", []):
        yield from names_in(child, structure)


def declared(folder, text):
    """A macro with no value is a header's guard."""
    tree = compile_c(folder, text, "clang", "-fsyntax-only", "-Xclang", "-ast-dump=json").stdout
    macros = compile_c(folder, text, "clang", "-E", "-dM").stdout
    return {*names_in(json.loads(tree)), *re.findall(r"^#define (\w+)\S* +\S", macros, re.M)}


def unpinned(folder):
    """The last number of a netlink set is meant to grow."""
    names = declared(folder, includes(folder)) - declared(folder, SYSTEM_HEADERS)
    growing = {each for name in names if re.fullmatch(r"__\w+_MAX", name)
               for each in (name, name[2:])}
    return names - growing - PINS.keys()


@pytest.mark.parametrize("processor", COMPILERS)
def test_pins_hold(top, processor):
    assert not broken_pins(top / "include/uapi", COMPILERS[processor])


def test_everything_has_a_pin(top):
    assert not unpinned(top / "include/uapi"), "add these to uapi.pins"


def test_netlink_attributes_keep_their_types(top):
    specification = yaml.safe_load((top / "Documentation/netlink/specs/rachphy.yaml").read_text())
    types = {f"RACHPHY_A_{each['name']}_{attribute['name']}".upper().replace("-", "_"):
             attribute["type"]
             for each in specification["attribute-sets"] for attribute in each["attributes"]}
    assert types == {name: words[1] for name, words in PINS.items()
                     if name.startswith("RACHPHY_A_")}


def changed(top, tmp_path, header, old, new):
    folder = shutil.copytree(top / "include/uapi", tmp_path / "uapi")
    path = folder / "linux" / header
    path.write_text(path.read_text().replace(old, new, 1))
    return folder


@pytest.mark.parametrize("header, old, new, names", [
    ("rachphy.h", "__u32 reserved[7];", "__u32 new, reserved[6];", {"struct rachphy_event.new"}),
    ("rachphy.h", "#endif", "struct new { int a; };\n#endif", {"struct new", "struct new.a"}),
    ("rachphy_virtual.h", "#endif", "#define NEW _IO(1, 2)\n#endif", {"NEW"}),
    ("rachphy_netlink.h", "__RACHPHY_CMD_MAX,", "NEW, __RACHPHY_CMD_MAX,", {"NEW"}),
])
def test_an_addition_is_noticed(top, tmp_path, header, old, new, names):
    assert unpinned(changed(top, tmp_path, header, old, new)) == names


@pytest.mark.parametrize("processor, header, old, new, word", [
    ("i386", "rachphy_virtual.h", "__aligned_u64 first;", "__u64 first;", "virtual_block"),
    ("arm64", "rachphy.h", "__s32 power_mdbm;", "__u32 power_mdbm;", "request.power_mdbm"),
    ("armhf", "rachphy.h", "#endif", "struct new { char a; int b; };\n#endif", "padding"),
    ("x86-64", "rachphy_netlink.h", "\tRACHPHY_CMD_ANCHOR,", "NEW, RACHPHY_CMD_ANCHOR,", "ANCHOR"),
])
def test_a_change_is_noticed(top, tmp_path, processor, header, old, new, word):
    assert word in broken_pins(changed(top, tmp_path, header, old, new), COMPILERS[processor])
