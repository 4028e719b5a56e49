"""The window problem with fixed counts for OR-Tools CP-SAT. Reads a problem as JSON and prints the result as JSON.

It is the compact model of models/windows.md in CP-SAT's own terms: enforcement literals in place of big Ms.
"""

import json
import math
import os
import sys
import time
from dataclasses import dataclass, field
from itertools import combinations, groupby, pairwise
from typing import Any

from ortools.sat.python import cp_model

MILLISECONDS_PER_HOUR = 3_600_000


@dataclass(frozen=True)
class Task:
    period: int
    duration: int
    allowance: int
    count: int


@dataclass(eq=False)
class Execution:
    task: Task
    rank: int
    start: cp_model.IntVar
    stop_start: cp_model.IntVar
    stop_end: cp_model.IntVar
    ends: range
    leads: cp_model.IntVar
    closes: cp_model.IntVar
    due: Any
    hosts: list[cp_model.IntVar] = field(default_factory=list)
    guests: list[tuple["Execution", cp_model.IntVar]] = field(default_factory=list)


class Formulation:
    def __init__(self, tasks: list[Task], incumbent: int) -> None:
        self.model = cp_model.CpModel()
        tasks = sorted(tasks, key=lambda task: -task.duration)
        self.longest = tasks[0].duration
        # Each task leads a stop for every execution that no longer task can host. The rest of the incumbent is stretch.
        counts = [0, *(max(task.count for task in tasks[: rank + 1]) for rank in range(len(tasks)))]
        least = sum(task.duration * (more - fewer) for task, (fewer, more) in zip(tasks, pairwise(counts)))
        self.stretch = incumbent - least
        chains = [self.chain(task, rank) for rank, task in enumerate(tasks)]
        for high, low in combinations(chains, 2):
            self.relate(high, low)
        downtime = sum(self.stop(execution) for chain in chains for execution in chain)
        self.model.add_linear_constraint(downtime, least, incumbent)
        self.model.minimize(downtime)

    def chain(self, task: Task, rank: int) -> list[Execution]:
        model = self.model
        chain: list[Execution] = []
        for number in range(1, task.count + 1):
            first_end = number * (task.period - task.allowance + task.duration)
            last_end = number * (task.period + task.allowance + self.longest) + self.stretch
            start = model.new_int_var(first_end - task.duration, last_end - task.duration, "")
            stop_start = model.new_int_var(max(0, first_end - self.longest - self.stretch), last_end, "")
            stop_end = model.new_int_var(first_end, last_end, "")
            clock = chain[-1].stop_end if chain else 0
            due = clock + task.period
            model.add_linear_constraint(start - due, -task.allowance, task.allowance)
            model.add(clock <= stop_start)
            model.add(stop_start <= start)
            model.add(start + task.duration <= stop_end)
            leads, closes = model.new_bool_var(""), model.new_bool_var("")
            chain.append(
                Execution(task, rank, start, stop_start, stop_end, range(first_end, last_end + 1), leads, closes, due)
            )
        return chain

    def relate(self, high: list[Execution], low: list[Execution]) -> None:
        """Orders the executions of two tasks, and carries that order along both."""
        model = self.model
        before: dict[tuple[Execution, Execution], Any] = {}
        for a in high:
            for b in low:
                if a.ends.stop <= b.ends.start or b.ends.stop <= a.ends.start:
                    before[a, b], before[b, a] = a.ends.start < b.ends.start, b.ends.start < a.ends.start
                else:
                    before[a, b], before[b, a] = model.new_bool_var(""), model.new_bool_var("")
                    self.may_share(a, b, before[a, b], before[b, a])
                model.add(a.stop_end <= b.stop_start).only_enforce_if(before[a, b])
                model.add(b.stop_end <= a.stop_start).only_enforce_if(before[b, a])
        for own, other in ((high, low), (low, high)):
            for earlier, later in pairwise(own):
                for b in other:
                    model.add_bool_or([before[b, later], before[earlier, b]])

    def may_share(self, a: Execution, b: Execution, a_first: cp_model.IntVar, b_first: cp_model.IntVar) -> None:
        model = self.model
        shares, hosts = model.new_bool_var(""), model.new_bool_var("")
        model.add_exactly_one([a_first, b_first, shares])
        model.add(a.stop_start == b.stop_start).only_enforce_if(shares)
        model.add(a.stop_end == b.stop_end).only_enforce_if(shares)
        model.add_implication(shares, ~b.leads)
        model.add_bool_and([shares, a.leads]).only_enforce_if(hosts)
        model.add_bool_or([hosts, ~shares, ~a.leads])
        b.hosts.append(hosts)
        a.guests.append((b, hosts))

    def stop(self, own: Execution) -> Any:
        """The rules of the stop that this execution may lead, and the downtime that it then bears."""
        model, duration = self.model, own.task.duration
        model.add_exactly_one([own.leads, *own.hosts])
        for _, guests in groupby(own.guests, key=lambda guest: guest[0].rank):
            model.add_at_most_one([~own.leads, *(hosts for _, hosts in guests)])
        model.add(own.start == own.due).only_enforce_if([own.leads, *(~hosts for _, hosts in own.guests)])

        model.add(own.start + duration == own.stop_end).only_enforce_if(own.closes)
        closers = [own.closes]
        for guest, hosts in own.guests:
            closers.append(model.new_bool_var(""))
            model.add_bool_and([hosts, guest.closes]).only_enforce_if(closers[-1])
        model.add_bool_or(closers).only_enforce_if(own.leads)

        stretch = model.new_int_var(0, self.stretch, "")
        model.add(own.stop_end - own.stop_start == duration + stretch).only_enforce_if(own.leads)
        model.add(stretch == 0).only_enforce_if(~own.leads)
        return duration * own.leads + stretch


def solve(problem: dict[str, Any]) -> dict[str, Any]:
    started = time.perf_counter()
    rows = [(task["every_hours"], task["duration_hours"]) for task in problem["tasks"]]
    hours = [(period, duration, period * problem["tolerance"]) for period, duration in rows]
    times = [[round(value * MILLISECONDS_PER_HOUR) for value in row] for row in hours]
    # The coarsest unit that keeps the data whole loses nothing, and gives the smallest domains.
    unit = math.gcd(*(value for row in times for value in row))
    tasks = [Task(t // unit, p // unit, e // unit, count) for (t, p, e), count in zip(times, problem["counts"])]
    per_hour = MILLISECONDS_PER_HOUR / unit
    model = Formulation(tasks, math.ceil(problem["incumbent_hours"] * per_hour)).model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = problem["limit"]
    solver.parameters.num_workers = os.cpu_count() or 1
    status = solver.solve(model)
    has_plan = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {
        "is_proven": status == cp_model.OPTIMAL,
        "hours": solver.objective_value / per_hour if has_plan else None,
        "bound": solver.best_objective_bound / per_hour,
        "seconds": time.perf_counter() - started,
    }


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
