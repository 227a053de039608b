"""Holds the verdicts on tests/GateCauses to the cases' names, and prints them as CSV.

usage: gate_verdicts.py GATE.json [REFERENCE.json]
"""
import json
import re
import sys

CASES = 12  # without the one that hangs


def short(name):
    """The gate writes 'Run [Job]', and BenchmarkDotNet 'Run: Job(settings)'."""
    return re.sub(r"Run(?: \[|: )(\w+).*", r"Run under \1", name.removeprefix("GateCauses.")).replace('"', "")


def rows(result, is_slower):
    def verdict(row):
        return "allocates more" if row["allocatesMore"] else "slower" if is_slower(row) else "passes"

    return {short(row["name"]): (row["ratio"], verdict(row)) for row in result["benchmarks"]}


gate, *references = [json.load(open(path)) for path in sys.argv[1:]]

# BenchmarkDotNet gives times and no verdict, so the ratio of its medians decides.
sides = [rows(gate, lambda row: row["verdict"] == "slower")]
sides += [rows(result, lambda row: row["ratio"] > 1 + row["thresholdPercent"] / 100) for result in references]
for name in sides[0]:
    print(name, *(f"{side[name][0]:.2f},{side[name][1]}" for side in sides), sep=",")

wrong = [name for name, (_, verdict) in sides[0].items() if ("Worse" in name) == (verdict == "passes")]
assert not wrong, f"These verdicts are wrong: {wrong}"
assert all(len(side) == CASES for side in sides), "A case is missing."
assert all(side[name][1] == sides[0][name][1] for side in sides for name in side), "The gate and BenchmarkDotNet disagree."
assert "GateCauses.Hang.Worse" in gate["regressions"], "The hang is not a regression."
