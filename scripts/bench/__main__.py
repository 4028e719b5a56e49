"""Times Opportune beside its own MILP and OR-Tools CP-SAT, and prints Markdown tables."""

import argparse
import os
import platform
import shutil
from importlib.metadata import version

from .rivals import CACHE
from .sections import SECTIONS
from .settings import Settings


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(SECTIONS)}; all by default")
    parser.add_argument("--limit", type=float, help="seconds for Opportune, in place of each target's own")
    parser.add_argument("--rival-limit", type=float, default=20, help="seconds for the MILP and for CP-SAT (20)")
    parser.add_argument("--sizes", type=int, nargs="+", default=range(4, 13), help="numbers of tasks for growth")
    parser.add_argument("--seeds", type=int, default=3, help="random instances of each size (3)")
    parser.add_argument("--fresh", action="store_true", help="forget the kept results of the MILP and CP-SAT")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section is called {', '.join(sorted(unknown))}")
    if options.fresh:
        shutil.rmtree(CACHE, ignore_errors=True)

    settings = Settings(options.limit, options.rival_limit, options.sizes, options.seeds)
    machine = f"{os.cpu_count()} cores, {platform.machine()} {platform.system()}"
    print(f"{machine}, OR-Tools {version('ortools')}; the rivals have {settings.rival_limit:g} s each.")
    for name in options.sections or SECTIONS:
        print(f"\n## {name.capitalize()}\n\n{SECTIONS[name].__doc__}")
        SECTIONS[name](settings)


if __name__ == "__main__":
    main()
