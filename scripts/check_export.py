#!/usr/bin/env python3
"""Exports a problem as LP and MPS, solves both with a separate HiGHS (highspy), and compares with `opportune solve`.

Usage: scripts/check_export.py FILE [FLAG...]
"""

import sys
import tempfile
from pathlib import Path

import highspy
from bench.process import opportune


def optimum(model: Path) -> float:
    highs = highspy.Highs()  # type: ignore[no-untyped-call,unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.readModel(str(model))
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"{model.name}: {highs.getModelStatus()}")
    return float(highs.getInfo().objective_function_value)


def main(problem: list[str]) -> None:
    expected = opportune("solve", *problem, "--json").json["lost_hours"]
    with tempfile.TemporaryDirectory() as folder:
        for model in (Path(folder, "model.lp"), Path(folder, "model.mps")):
            opportune("export-model", *problem, "--out", str(model))
            found = optimum(model)
            print(f"{model.name}: highspy {found:.3f} h, opportune {expected:.3f} h")
            if abs(found - expected) > 1e-3:
                sys.exit("the optima differ")


if __name__ == "__main__":
    main(sys.argv[1:])
