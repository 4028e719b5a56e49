"""What a planner gets without a time limit."""

import csv

from .cases import instance
from .markdown import header, hours, percent, row, seconds, target, verdict
from .process import ROOT, opportune, timed
from .settings import Settings

CONVEYOR = instance("conveyor")
CLOSE = 0.02


def best_known() -> dict[int, float]:
    with open(ROOT / "instances/conveyor-best.csv", newline="") as file:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        return {int(row["tolerance_percent"]): float(row["lost_hours"]) for row in rows}


def defaults(settings: Settings) -> None:
    """The conveyor without a time limit, in lost hours, against the best plans known."""
    best, sweep = best_known(), opportune("sweep", CONVEYOR, "--json")
    header("run", "Opportune", "best known", "above it", "bound", "gap", "time", "")
    solve = opportune("solve", CONVEYOR, "--json")
    runs = [("solve, 10%", solve.json)] + [(f"sweep, {run['tolerance']:.0%}", run) for run in sweep.json["runs"]]
    for name, run in runs:
        known = best[round(100 * run["tolerance"])]
        above = run["lost_hours"] / known - 1
        figures = [hours(run["lost_hours"]), hours(known), percent(above), hours(run["bound_hours"])]
        row(name, *figures, percent(run["gap"]), seconds(run["seconds"]), verdict(above <= CLOSE))
    target(f"The solve within 10 s (it takes {seconds(solve.seconds)})", solve.seconds <= 10)
    target(f"The sweep within 45 s (it takes {seconds(sweep.seconds)})", sweep.seconds <= 45)
    limit = settings.time(10)
    lost = [timed("solve", CONVEYOR, "--seed", str(seed), limit=limit).json["lost_hours"] for seed in range(5)]
    spread = f"{hours(min(lost))} to {hours(max(lost))}"
    target(f"Five seeds of {limit:g} s within 2% of each other ({spread})", max(lost) <= min(lost) * (1 + CLOSE))
