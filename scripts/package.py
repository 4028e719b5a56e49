"""Packs the release binary into an archive and a wheel, and prints their paths. scripts/package runs it."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from packaging.tags import platform_tags

ROOT = Path(__file__).resolve().parents[1]


def output(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def notices(packages: list[dict[str, Any]]) -> str:
    """The licences of all that is compiled in, each text once."""
    tree = output("cargo", "tree", "--locked", "--edges", "normal,no-proc-macro", "--prefix", "none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    users: defaultdict[str, list[str]] = defaultdict(list)
    for package in packages:
        if (package["name"], f"v{package['version']}") in used:
            folder = Path(package["manifest_path"]).parent
            patterns = ["LICEN[CS]E*", "COPYING*", "HiGHS/LICENSE*", "HiGHS/THIRD_PARTY*"]
            files = sorted(file for pattern in patterns for file in folder.glob(pattern) if file.is_file())
            for text in [file.read_text("utf-8", "replace") for file in files] or [f"Licence: {package['license']}"]:
                users[text].append(f"{package['name']} {package['version']}")
    return "".join(f"==== {', '.join(names)}\n\n{text}\n\n" for text, names in users.items())


def archive(folder: Path, binary: Path, licences: Path, into: Path) -> Path:
    shutil.copytree(licences, folder)
    for name in ["docs", "examples", "instances", "models"]:
        shutil.copytree(ROOT / name, folder / name)
    for file in [binary, ROOT / "README.md"]:
        shutil.copy(file, folder)
    return Path(shutil.make_archive(str(into / folder.name), "gztar", folder.parent, folder.name))


def wheel(folder: Path, binary: Path, licences: Path, into: Path, crate: dict[str, Any]) -> Path:
    """The binary is the wheel's one script, so no Python starts when it runs."""
    # The newest tag that this system takes. PyPI refuses the bare `linux` one.
    tag = f"py3-none-{next(tag for tag in platform_tags() if not tag.startswith('linux'))}"
    info, scripts = folder / f"{folder.name}.dist-info", folder / f"{folder.name}.data/scripts"
    shutil.copytree(licences, info / "licenses")
    scripts.mkdir(parents=True)
    shutil.copy(binary, scripts)
    fields = {"Metadata-Version": "2.1", "Name": crate["name"], "Version": crate["version"]}
    fields |= {"Summary": crate["description"], "License": crate["license"]}
    (info / "METADATA").write_text("".join(f"{key}: {value}\n" for key, value in fields.items()), "utf-8")
    (info / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: opportune\nRoot-Is-Purelib: false\nTag: {tag}\n")
    output(sys.executable, "-m", "wheel", "pack", str(folder), "--dest-dir", str(into))
    return into / f"{folder.name}-{tag}.whl"


def main() -> None:
    host = output("rustc", "--print", "host-tuple").strip()
    metadata = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", host))
    crate = next(package for package in metadata["packages"] if package["id"] == metadata["resolve"]["root"])
    target, name = Path(metadata["target_directory"]), f"{crate['name']}-{crate['version']}"
    binary, into = target / "release/opportune", Path(sys.argv[1]) if sys.argv[1:] else target / "dist"
    into.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        licences = Path(scratch, "licences")
        licences.mkdir()
        shutil.copy(ROOT / "LICENSE", licences)
        (licences / "THIRD-PARTY.txt").write_text(notices(metadata["packages"]), "utf-8")
        print(archive(Path(scratch, f"{name}-{host}"), binary, licences, into))
        print(wheel(Path(scratch, name), binary, licences, into, crate))


if __name__ == "__main__":
    main()
