# SPDX-License-Identifier: GPL-2.0-or-later
"""The packages, then make install, each through one life on a fresh Debian 12. For make soak."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.environ.get("RACHPHY_SOAK") != "1", reason="only in make soak")

PACKAGES = ["librachphy-dev", "librachphy0", "rachphy", "rachphy-dkms"]
STORY = Path(__file__).with_name("service_story.sh")
APT = "apt-get -qq -o Dpkg::Use-Pty=0 --no-install-recommends"
NEWER = "99.0.0"
FIND_OURS = ("find /etc /usr /var -name '*rachphy*' -o -name 'rachd*' -o -name 'rachlab*' "
             "-o -name 'rachctl*'")


def output(*command, **how):
    result = subprocess.run([*map(str, command)], stdin=subprocess.DEVNULL, text=True,
                            errors="replace", capture_output=True, **how)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def copy_tree(top, folder):
    return shutil.copytree(top, folder, ignore=shutil.ignore_patterns("build", ".git"))


def build_packages(tree, folder):
    output("make", "-C", tree, "deb", f"O={folder}")
    assert sorted(path.name.split("_")[0] for path in folder.glob("*.deb")) == PACKAGES
    return folder


class Root:
    def __init__(self, folder):
        self.folder = folder

    def shell(self, script):
        """Its mounts and processes end with it, and it sees no device, /sys or /run of ours."""
        return output("unshare", "--mount", "--pid", "--fork", f"--root={self.folder}",
                      "--mount-proc", "bash", "-euc", script,
                      env={"PATH": "/usr/sbin:/usr/bin", "DEBIAN_FRONTEND": "noninteractive"})

    def kernels(self):
        releases = sorted(path.name for path in self.folder.glob("usr/lib/modules/*"))
        assert [release.split(".")[:2] for release in releases] == [["6", "1"], ["6", "12"]]
        return releases

    def expect_modules(self, version):
        assert self.shell("dkms status").splitlines() == [
            f"rachphy/{version}, {release}, x86_64: installed" for release in self.kernels()]
        for release in self.kernels():
            assert self.shell(f"modinfo -k {release} -F vermagic rachphy").split()[0] == release
            log = self.shell(f"cat /var/lib/dkms/rachphy/{version}/{release}/*/log/make.log")
            assert "rachphy.ko" in log and "warning" not in log.lower()


@pytest.fixture(scope="module")
def packages(top, tmp_path_factory):
    return build_packages(top, tmp_path_factory.mktemp("packages"))


@pytest.fixture(scope="module")
def newer(top, tmp_path_factory):
    folder = tmp_path_factory.mktemp("newer")
    tree = copy_tree(top, folder / "tree")
    changelog = tree / "debian/changelog"
    changelog.write_text(re.sub(r"\(.*?\)", f"({NEWER})", changelog.read_text(), count=1))
    return build_packages(tree, folder / "packages")


@pytest.fixture(scope="module")
def root(packages, newer, tmp_path_factory):
    """From the host's own mirrors. It has no library that the packages don't ask for."""
    if os.getuid():
        pytest.skip("a fresh Debian takes root")
    sources = output("apt-get", "indextargets", "--format", "deb $(REPO_URI) $(RELEASE) main",
                     "Origin: Debian", "Created-By: Packages")
    root = Root(tmp_path_factory.mktemp("debian") / "root")
    try:
        output("mmdebstrap", "--mode=root", "--variant=apt", "--include=systemd-sysv,udev,dbus",
               "bookworm", root.folder, *sorted(set(sources.splitlines())))
        for name, folder in ("first", packages), ("newer", newer):
            shutil.copytree(folder, root.folder / "root" / name)
        root.shell(f"""
            printf '#!/bin/sh\\nexit 101\\n' | install /dev/stdin /usr/sbin/policy-rc.d
            apt-get -qq update
            {APT} install initramfs-tools zstd
            echo MODULES=list >/etc/initramfs-tools/conf.d/few
            printf '%s\\n' virtio_pci virtio_blk crc32c_generic ext4 >>/etc/initramfs-tools/modules
            {APT} install linux-image-amd64 linux-headers-amd64 linux-headers-6.12-amd64
            {APT} install /root/first/*.deb""")
        yield root
    finally:
        shutil.rmtree(root.folder, ignore_errors=True)


def test_lintian(packages):
    assert output("lintian", "--pedantic", "--fail-on=error,warning,pedantic",
                  *packages.glob("*.deb")) == ""


def test_dkms_builds_for_each_kernel_and_not_the_running_one(root):
    root.expect_modules(root.shell("rachd --version").split()[1])


def test_rachlab_and_a_mac(root):
    assert "transmitted" in root.shell("cd /tmp; $(rachlab --help | tail -n 1)")
    assert "usage" in root.shell(f"""
        {APT} install gcc pkgconf
        cd /usr/local/bin
        for name in mac-ioctl mac-netlink; do
            gcc -o $name /usr/share/doc/rachphy/examples/$name.c \\
                $(pkg-config --cflags --libs librachphy)
        done
        ./mac-netlink 2>&1 || true""")


def test_service(root, tmp_path):
    """The VM boots a copy, so nothing that it does stays."""
    disk, log, release = tmp_path / "disk", tmp_path / "story", root.kernels()[0]
    shutil.copy(STORY, root.folder / "root/story")
    policy = root.folder / "usr/sbin/policy-rc.d"
    policy.chmod(0o644)
    output("/sbin/mke2fs", "-q", "-t", "ext4", "-d", root.folder, disk, "4G")
    policy.chmod(0o755)
    story = "/bin/sh -c 'systemctl start basic.target; /root/story >/dev/ttyS1 2>&1'"
    console = output(
        "timeout", 1800, "qemu-system-x86_64", "-cpu", "max,la57=off", "-smp", 2, "-m", "1G",
        "-nodefaults", "-display", "none", "-no-reboot", "-serial", "stdio",
        "-serial", f"file:{log}", "-drive", f"file={disk},format=raw,if=virtio,cache=unsafe",
        "-kernel", root.folder / f"boot/vmlinuz-{release}",
        "-initrd", root.folder / f"boot/initrd.img-{release}",
        "-append", "root=/dev/vda rw console=ttyS0 quiet panic=-1 mitigations=off "
        f'systemd.run_failure_action=poweroff systemd.run="{story}"')
    disk.unlink()
    told = log.read_text()
    assert re.findall(r"^held: (.*)", told, re.M) == \
        re.findall(r"^held '(.*)'", STORY.read_text(), re.M), console + told


def test_upgrade(root):
    """By itself DKMS would rebuild only for the running kernel and the newest."""
    root.shell(f"""
        echo autoinstall_all_kernels=1 >>/etc/dkms/framework.conf
        {APT} install /root/newer/*.deb""")
    root.expect_modules(NEWER)
    assert root.shell("rachd --version; pkg-config --modversion librachphy").split() == \
        ["rachd", NEWER, NEWER]


def test_purge(root):
    root.shell(f"{APT} purge {' '.join(PACKAGES)}")
    assert root.shell(f"dkms status; dpkg --audit; {FIND_OURS}") == ""


def test_make_install(root, top):
    """With the checkout gone, the loader, pkg-config and modprobe all find their parts."""
    release = root.kernels()[0]
    copy_tree(top, root.folder / "root/checkout")
    root.shell(f"""
        cd /root/checkout
        scripts/install-deps build
        make -j"$(nproc)" install KDIR=/lib/modules/{release}/build
        mv /root/checkout /root/gone""")
    shown = root.shell(f"""
        cd /tmp
        PATH=/usr/local/bin:$PATH
        $(rachlab --help | tail -n 1)
        gcc -o mac /usr/local/share/doc/rachphy/examples/mac-netlink.c \\
            $(pkg-config --cflags --libs librachphy)
        ./mac 2>&1 || true
        modinfo -k {release} -n rachphy""")
    for expected in "transmitted", "usage", f"/lib/modules/{release}/updates/rachphy.ko":
        assert expected in shown
    assert root.shell(f"make -C /root/gone uninstall >&2; {FIND_OURS}") == ""
