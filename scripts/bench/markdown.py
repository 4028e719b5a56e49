"""Tables as the docs hold them. Rows are printed as they come, since a section can take minutes."""


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def seconds(value: float) -> str:
    return f"{value:.3f} s" if value < 1 else f"{value:.1f} s"


def hours(value: float | None) -> str:
    return "no plan" if value is None else f"{round(value, 2):g} h"


def percent(share: float | None) -> str:
    return "unknown" if share is None else f"{share:.1%}"


def verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def target(text: str, is_met: bool) -> None:
    print(f"\n{text}: {verdict(is_met)}.", flush=True)
