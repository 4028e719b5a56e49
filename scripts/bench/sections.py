"""The benchmark's sections. Each prints its table, and then how it stands against its targets."""

import math
import statistics
from dataclasses import replace

from . import calendar_plants, cases, defaults, life, rivals, weight
from .cases import Case, instance
from .markdown import header, hours, percent, row, seconds, target, verdict
from .process import opportune, timed
from .settings import Settings, on_time

FIVE_TASKS = instance("five-tasks")
TABLE_6_COUNTS = (12, 7, 4, 3, 9)


def published(settings: Settings) -> None:
    """The 24 runs of the paper's Table 10."""
    header("case", "tolerance", "optimum", "Opportune", "`--method milp`", "CP-SAT", "CP-SAT / Opportune")
    ratios, slowest, slowest_milp = [], 0.0, 0.0
    for entry in (entry for entry in cases.published() if entry.table == "10"):
        ours, milp, cpsat = rivals.side_by_side(entry.case, settings.time(30), settings.rival_limit)
        ratio = cpsat.seconds / ours.seconds
        slowest = max(slowest, ours.seconds if ours.is_proven else math.inf)
        slowest_milp = max(slowest_milp, milp.seconds if milp.is_proven else math.inf)
        if entry.case.percent > 0:
            ratios.append(ratio)
        times = f"{'' if cpsat.is_proven else 'over '}{ratio:,.0f}"
        row(entry.name, f"{entry.case.percent}%", hours(ours.hours), ours, milp, cpsat, times)
    mean = statistics.geometric_mean(ratios)
    target(f"Every run proven within 1 s (the slowest takes {seconds(slowest)})", slowest < 1)
    target(f"`--method milp` proves each within 20 s (the slowest takes {seconds(slowest_milp)})", slowest_milp <= 20)
    target(f"200 times faster than CP-SAT above 0% (the geometric mean is {mean:,.0f})", mean >= 200)


def proofs(settings: Settings) -> None:
    """The hardest published proof, a whole sweep, and a small plant."""
    header("instance", "result", "time", "target", "")
    ran = timed("solve", *Case(FIVE_TASKS, 9, TABLE_6_COUNTS).arguments(), limit=settings.time(30))
    result = f"{hours(ran.json['downtime_hours'])}, {ran.json['status']}"
    row("five-tasks, 9%, counts 12 7 4 3 9", result, seconds(ran.seconds), "2 s", verdict(ran.is_proven and ran.seconds <= 2))
    ran = timed("sweep", FIVE_TASKS, "--from", "0%", "--to", "25%", "--step", "1%", limit=settings.time(30))
    proven = sum(run["status"] == "optimal" for run in ran.json["runs"])
    is_met = proven == 26 and ran.seconds <= 45
    row("five-tasks, `cover`, 0 to 25% by 1%", f"{proven} of 26 proven", seconds(ran.seconds), "45 s", verdict(is_met))
    ran = timed("solve", instance("plant-12"), limit=settings.time(30))
    result = f"{hours(ran.json['downtime_hours'])}, {ran.json['status']}"
    row("plant-12", result, seconds(ran.seconds), "30 s", verdict(ran.is_proven and ran.seconds <= 30))


def growth(settings: Settings) -> None:
    """Random instances like the published ones, with more and more tasks. The rivals stop once they prove none."""
    header("tasks", "seed", "executions", "downtime", "Opportune", "`--method milp`", "CP-SAT", "Opportune, `cover`")
    open_at = []
    rivals_keep_up = True
    for size in settings.sizes:
        rival_results: list[rivals.Result] = []
        for seed in range(settings.seeds):
            case = cases.like_published(size, seed)
            if rivals_keep_up:
                ours, *theirs = rivals.side_by_side(case, settings.time(30), settings.rival_limit)
            else:
                ours, theirs = rivals.auto(case, settings.time(30)), []
            rival_results += theirs
            cover = rivals.auto(replace(case, counts=()), settings.time(30))
            open_at += [] if ours.is_proven else [size]
            cells = [str(result) for result in theirs] or ["not run"] * 2
            row(size, seed, sum(case.counts), hours(ours.hours), ours, *cells, cover)
        rivals_keep_up = any(result.is_proven for result in rival_results)
    target(f"Every seed of 12 tasks proven within 30 s (sizes with an open seed: {sorted(set(open_at))})", 12 not in open_at)


def plant_row(name: str, arguments: list[str], limit: float, most_gap: float = 1, most_hours: float = math.inf) -> None:
    greedy = timed("solve", *arguments, "--method", "greedy", limit=limit).json["lost_hours"]
    ran = timed("solve", *arguments, limit=limit)
    lost, gap = ran.json["lost_hours"], ran.json["gap"]
    is_met = lost is not None and lost <= most_hours and gap <= most_gap and on_time(ran, limit)
    figures = [hours(greedy), hours(lost), hours(ran.json["bound_hours"]), percent(gap)]
    aims = [f"gap {most_gap:.0%}"] * (most_gap < 1) + [hours(most_hours)] * (most_hours < math.inf)
    spent = [f"{seconds(ran.seconds)} of {limit:g}", f"{ran.peak_mib:.0f} MiB"]
    row(name, *figures, *spent, ", ".join(aims) or "a plan", verdict(is_met))


def plants(settings: Settings) -> None:
    """Whole plants, up to ten times the usual size, in lost hours. A row also misses if it overruns time or memory."""
    header("plant", "greedy", "Opportune", "bound", "gap", "time", "memory", "target", "")
    plant_row("conveyor", [instance("conveyor")], settings.time(10), 0.2)
    plant_row("plant-40", [instance("plant-40")], settings.time(10), 0.2, 195)
    plant_row("plant-150", [instance("plant-150")], settings.time(10), 0.2)
    for name in ["conveyor", "plant-40", "plant-150"]:
        plant_row(f"{name} at 0%", [instance(name), "--tolerance", "0%"], settings.time(10), 0.05)
    plant_row("conveyor at 3%", [instance("conveyor"), "--tolerance", "3%"], settings.time(10))
    shutdowns = ["--shutdown", "15 weeks for 48 h", "--shutdown", "38 weeks for 72 h"]
    rules = ["--crew", "6", *shutdowns, "--blackout", "26 weeks for 3 days", "--shift-solo"]
    plant_row("plant-40, crew 6, 2 shutdowns, a blackout", [instance("plant-40"), *rules], settings.time(10))
    plant_row("1,500 tasks", [cases.plant(1500, years=1)], settings.time(30))
    plant_row("40 tasks, 10 years", [cases.plant(40, years=10)], settings.time(30))


def limits(settings: Settings) -> None:
    """Runs that cannot finish must still end within 10% plus 1 s of their limit, and within 2 GiB."""
    header("run", "limit", "time", "memory", "")
    huge = cases.plant(1500, years=1)
    runs = [
        ("conveyor, `--method search`", [instance("conveyor"), "--method", "search"], 30),
        ("plant-12, `--method milp`", [instance("plant-12"), "--method", "milp"], 5),
        ("1,500 tasks", [huge], 1),
        ("1,500 tasks, `--objective cost`", [huge, "--objective", "cost"], 5),
        ("1,500 tasks, `--method bpso`", [huge, "--method", "bpso"], 5),
    ]
    for name, arguments, usual in runs:
        limit = settings.time(usual)
        ran = timed("solve", *arguments, limit=limit)
        row(name, f"{limit:g} s", seconds(ran.seconds), f"{ran.peak_mib:.0f} MiB", verdict(on_time(ran, limit)))


def cost(settings: Settings) -> None:
    """`--objective cost` against the cost of the plan of least downtime. five-tasks has no time limit."""
    header("instance", "least downtime costs", "`--objective cost`", "bound", "gap", "time")
    problems = {
        "five-tasks, 20%, counts 12 7 4 3 9": Case(FIVE_TASKS, 20, TABLE_6_COUNTS).arguments(),
        "five-tasks, 10%, `cover`": [FIVE_TASKS],
        "40 tasks": [cases.plant(40, years=1)],
        "150 tasks": [cases.plant(150, years=1)],
    }
    found = []
    for name, arguments in problems.items():
        plain = timed("solve", *arguments, limit=settings.time(30))
        limit = [] if FIVE_TASKS in arguments else ["--time-limit", f"{settings.time(30):g}"]
        ran = opportune("solve", *arguments, "--objective", "cost", *limit, "--json")
        found.append(ran.json)
        money = [f"{value:,.1f}" for value in (plain.json["total_cost"], ran.json["total_cost"], ran.json["cost_bound"])]
        row(name, *money, percent(ran.json["gap"]), seconds(ran.seconds))
    target("The first row below 543.5, the best in the paper's sweep", found[0]["total_cost"] < 543.5)
    target("Both gaps of five-tasks at most 10%", max(result["gap"] for result in found[:2]) <= 0.1)


def classic(settings: Settings) -> None:
    """The classic grouping models."""
    header("run", "status", "time", "target", "")
    runs = [
        ("DP, 1,000 components", cases.series(1000), "dp", 1),
        ("swarm, 10 components, 60 particles, 500 iterations", instance("structure"), "bpso", 1),
    ]
    runs += [(f"MILP, 30 components, seed {n}", cases.structure(30, n), "milp", 30) for n in range(settings.seeds)]
    for name, file, method, most in runs:
        ran = timed("solve", file, "--method", method, limit=settings.time(30))
        is_met = ran.seconds <= most and (ran.is_proven or method != "milp")
        row(name, ran.json["status"], seconds(ran.seconds), f"{most} s", verdict(is_met))


SECTIONS = {section.__name__: section for section in (published, proofs, growth, plants, limits, cost, classic)}
SECTIONS |= {"calendar": calendar_plants.calendar, "scale": calendar_plants.scale}
SECTIONS |= {"defaults": defaults.defaults, "weight": weight.weight}
SECTIONS |= {"fitting": life.fitting, "coverage": life.coverage}
