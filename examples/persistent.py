"""A solver that speaks OptRec's persistent protocol: nearest neighbour, from random first jobs.

    optrec verify uniform:10 --runs 100 --persistent --solver external -- python3 examples/persistent.py

It serves the least setup on one machine without a state, as a path or as a tour.
"""
import json
import random
import sys

STARTS = 5

for line in sys.stdin:  # one request for each run
    request = json.loads(line)
    setups, is_tour = request["problem"]["matrix"], request["problem"]["shape"] == "tour"
    draw = random.Random(request["seed"])
    best = None
    for _ in range(STARTS):
        sequence = [draw.randrange(len(setups))]
        while left := [job for job in range(len(setups)) if job not in sequence]:
            sequence.append(min(left, key=lambda job: setups[sequence[-1]][job]))
        following = sequence[1:] + (sequence[:1] if is_tour else [])
        value = sum(setups[job][after] for job, after in zip(sequence, following))
        if best is None or value < best:
            best = value
            print(json.dumps({"sequence": sequence, "value": value}), flush=True)
    print(json.dumps({"done": True}), flush=True)
