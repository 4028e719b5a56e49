"""What it takes to build the product, and how large it is."""

import resource
import subprocess
import tempfile
from pathlib import Path

from .markdown import header, row, verdict
from .process import ROOT
from .settings import Settings


def cpu_minutes() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (usage.ru_utime + usage.ru_stime) / 60


def compiled(folder: str, *targets: str) -> set[str]:
    """Builds, and gives each crate that was compiled for it."""
    command = ["cargo", "build", "--release", "--locked", "--color", "never", "--target-dir", folder, *targets]
    said = subprocess.run(command, cwd=ROOT, check=True, stderr=subprocess.PIPE, text=True).stderr
    return {line.strip() for line in said.splitlines() if line.strip().startswith("Compiling")}


def weight(settings: Settings) -> None:
    """A release build in an empty folder, and then one with the dependencies of the tests."""
    with tempfile.TemporaryDirectory() as folder:
        before = cpu_minutes()
        first = compiled(folder)
        minutes, megabytes = cpu_minutes() - before, Path(folder, "release/opportune").stat().st_size / 1e6
        again = [line for line in first & compiled(folder, "--examples") if "opportune" not in line]
    header("", "measured", "target", "")
    row("binary", f"{megabytes:.1f} MB", "40 MB", verdict(megabytes <= 40))
    row("first build", f"{minutes:.1f} CPU-minutes", "15", verdict(minutes <= 15))
    row("dependencies compiled again", len(again), 0, verdict(not again))
