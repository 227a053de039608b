"""Holds the verdicts on tests/GateCauses to the cases' names, and prints them as CSV.

usage: gate_verdicts.py GATE.json [REFERENCE.json]
"""
import json
import re
import sys

CASES = 12  # without the one that hangs


def rows(result):
    def short(name):
        """The gate writes 'Run [Job]', and BenchmarkDotNet 'Run: Job(settings)'."""
        return re.sub(r"Run(?: \[|: )(\w+).*", r"Run under \1", name.removeprefix("GateCauses.")).replace('"', "")

    def verdict(row):
        return "allocates more" if row["allocatesMore"] else "slower" if row["verdict"] == "slower" else "passes"

    wrong = [row["name"] for row in result["benchmarks"] if ("Worse" in row["name"]) != (row["name"] in result["regressions"])]
    found = {short(row["name"]): (row["ratio"], verdict(row)) for row in result["benchmarks"]}
    return found, wrong


gate, *references = [json.load(open(path)) for path in sys.argv[1:]]
sides, faults = zip(*map(rows, [gate, *references]))
for name in sides[0]:
    print(name, *(f"{side[name][0]:.2f},{side[name][1]}" for side in sides), sep=",")
assert not any(faults), f"These verdicts are wrong: {faults}"
assert all(len(side) == CASES for side in sides), "A case is missing."
assert all(side[name][1] == sides[0][name][1] for side in sides for name in side), "The gate and BenchmarkDotNet disagree."
assert "GateCauses.Hang.Worse" in gate["regressions"], "The hang is not a regression."
