"""Solves every row of instances/expected.csv. Further arguments go to `opportune solve`."""

import sys

from . import markdown
from .cases import WEEK, published
from .process import opportune


def main(flags: list[str]) -> None:
    markdown.header(
        "table", "instance", "tolerance", "starts", "printed weeks", "our weeks", "ours", "expected", "time", ""
    )
    rows, misses = published(), 0
    for row in rows:
        ran = opportune("solve", *row.case.arguments(), *flags, "--json")
        ours, expected = ran.json["downtime_hours"], row.optimum_hours
        is_equal = ours is expected if ours is None or expected is None else abs(ours - expected) <= 0.01
        remark = "**not proven**" if not ran.is_proven else "" if is_equal else "**differs**"
        misses += bool(remark)
        weeks = "" if ours is None else f"{ours / WEEK:.3f}"
        figures = [markdown.hours(ours), markdown.hours(expected), markdown.seconds(ran.seconds)]
        markdown.row(
            row.table, row.name, f"{row.case.percent}%", row.case.starts, row.printed_weeks, weeks, *figures, remark
        )
    print(f"\n{len(rows) - misses} of {len(rows)} rows are proven and agree to 0.01 h.")
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
