"""The published cases, and invented ones drawn from a seed."""

import csv
import json
import random
from dataclasses import dataclass
from typing import Any

from .process import ROOT, WORK

WEEK = 168


@dataclass(frozen=True)
class Case:
    """A window problem. Without counts, the tasks cover the horizon."""

    file: str
    percent: int
    counts: tuple[int, ...] = ()
    starts: str = "staggered"

    def arguments(self) -> list[str]:
        counts = ["--counts", " ".join(map(str, self.counts))] if self.counts else []
        return [self.file, "--tolerance", f"{self.percent}%", "--starts", self.starts, *counts]


@dataclass(frozen=True)
class Published:
    table: str
    name: str
    case: Case
    printed_weeks: str
    optimum_hours: float | None


def instance(name: str) -> str:
    return str(ROOT / "instances" / f"{name}.yaml")


def published() -> list[Published]:
    def parse(row: dict[str, str]) -> Published:
        counts = () if row["counts"] == "cover" else tuple(map(int, row["counts"].split()))
        case = Case(instance(row["instance"]), int(row["tolerance_percent"]), counts, row["starts"])
        optimum = None if row["optimum_hours"] == "infeasible" else float(row["optimum_hours"])
        return Published(row["table"], row["instance"], case, row["printed_weeks"], optimum)

    with open(ROOT / "instances/expected.csv", newline="") as file:
        return [parse(row) for row in csv.DictReader(line for line in file if not line.startswith("#"))]


def save(name: str, content: dict[str, Any]) -> str:
    """JSON is YAML too."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{name}.yaml"
    path.write_text(json.dumps(content, indent=1))
    return str(path)


def like_published(tasks: int, seed: int) -> Case:
    """Periods of 3 to 13.5 weeks and durations of 15 to 48 h, over 52 weeks at 10%, with the nominal counts."""
    rng = random.Random(f"window {tasks} {seed}")
    drawn = [(rng.randint(30, 135) / 10, rng.randint(15, 48)) for _ in range(tasks)]
    rows = [{"name": f"T{i}", "every": f"{weeks} weeks", "duration": f"{p} h"} for i, (weeks, p) in enumerate(drawn)]
    file = save(f"random-{tasks}-{seed}", {"horizon": "52 weeks", "tasks": rows})
    return Case(file, 10, tuple(int(52 * WEEK / (weeks * WEEK + p)) for weeks, p in drawn))


def plant(tasks: int, years: int) -> str:
    """Like the plants in instances/, and with cost data: longer periods tend to go with longer work."""
    rng = random.Random(f"plant {tasks} {years}")

    def task(index: int) -> dict[str, Any]:
        weeks = rng.choice([2, 3, 4, 6, 8, 10, 13, 17, 26, 39, 52])
        return {
            "name": f"T{index}",
            "every": f"{weeks} weeks",
            "duration": f"{max(1, round(2 * weeks**0.6 * rng.uniform(0.5, 2.5))) / 2} h",
            "elapsed": f"{rng.randrange(7 * weeks)} days",
            "weibull": {"scale": f"{weeks * rng.uniform(1.5, 3):.1f} weeks", "shape": round(rng.uniform(1.5, 3), 1)},
            "failure_cost": rng.randint(5, 100) * 100,
        }

    costs = {"downtime": "1000 per hour", "useful_life": "10 per day"}
    settings = {"horizon": f"{52 * years} weeks", "tolerance": "15%", "costs": costs}
    return save(f"plant-{tasks}-{years}", {**settings, "tasks": [task(index) for index in range(tasks)]})


def components(rng: random.Random, count: int, **ranges: tuple[float, float]) -> list[dict[str, Any]]:
    return [
        {"name": f"C{index}", **{key: round(rng.uniform(*limits), 2) for key, limits in ranges.items()}}
        for index in range(count)
    ]


def series(count: int) -> str:
    rng = random.Random(f"series {count}")
    costs = {"preventive_cost": (100, 600), "repair_cost": (50, 200)}
    drawn = components(rng, count, scale=(80, 300), shape=(1.5, 3), duration=(1, 8), age=(0, 100), **costs)
    return save(f"series-{count}", {"model": "series", "setup_cost": 30, "downtime_cost": 20, "components": drawn})


def structure(count: int, seed: int) -> str:
    """The components fall into cut sets of one to four. Their ages are such that each falls due once."""
    rng = random.Random(f"structure {count} {seed}")
    ranges = {"scale": (250, 300), "shape": (1.9, 2), "preventive_cost": (105, 165), "repair_cost": (20, 42)}
    drawn = components(rng, count, **ranges)
    rest, cut_sets = drawn, []
    while rest:
        size = rng.randint(1, 4)
        members, rest = rest[:size], rest[size:]
        for member in members:
            member["age"] = rng.randint(150, 250) if len(members) == 1 else rng.randint(300, 420)
        cut_sets.append([member["name"] for member in members])
    settings = {"model": "structure", "setup_cost": 10, "planned_shutdown_cost": 40, "unplanned_shutdown_cost": 45}
    return save(f"structure-{count}-{seed}", {**settings, "cut_sets": cut_sets, "components": drawn})
