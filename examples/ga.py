"""A small genetic algorithm, as a model for checking your own with OptRec.

    optrec verify uniform:12 --solver external -- python3 examples/ga.py {instance} {shape} {seed} {time-limit}
    optrec verify uniform:12 --solver external -- python3 examples/ga.py {instance} {shape} {seed} --generations 100

It prints each better sequence with its cost, so OptRec can check that claim, draw its convergence and judge it at a time limit.
With --generations and no time limit, its answer depends on the seed alone.
"""
import argparse
import json
import math
import random
import time

POPULATION = 40
MUTATION_RATE = 0.5
PATIENCE = 5000  # children without a better sequence before it stops


def read_matrix(path):
    with open(path) as file:
        words = file.read().split("EDGE_WEIGHT_SECTION")[1].split("EOF")[0].split()
    size = round(len(words) ** 0.5)
    return [[float(word) for word in words[row * size:(row + 1) * size]] for row in range(size)]


def order_crossover(first, second):
    start, end = sorted(random.sample(range(len(first) + 1), 2))
    kept = first[start:end]
    rest = [job for job in second if job not in kept]
    return rest[:start] + kept + rest[start:]


def move_segment(sequence):
    start, end = sorted(random.sample(range(len(sequence) + 1), 2))
    rest = sequence[:start] + sequence[end:]
    place = random.randint(0, len(rest))
    return rest[:place] + sequence[start:end] + rest[place:]


def answer(value, sequence):
    print(json.dumps({"sequence": sequence, "value": value}), flush=True)


def main(path, shape, seed, time_limit, generations):
    deadline = time.monotonic() + time_limit
    random.seed(seed)
    setups = read_matrix(path)

    def cost(sequence):
        following = sequence[1:] + (sequence[:1] if shape == "tour" else [])
        return sum(setups[job][after] for job, after in zip(sequence, following))

    starts = [random.sample(range(len(setups)), len(setups)) for _ in range(POPULATION)]
    population = sorted((cost(sequence), sequence) for sequence in starts)
    answer(*population[0])
    children = idle = 0
    while children < generations * POPULATION and idle < PATIENCE and time.monotonic() < deadline:
        (_, first), (_, second) = random.sample(population, 2)
        child = order_crossover(first, second)
        if random.random() < MUTATION_RATE:
            child = move_segment(child)
        scored = (cost(child), child)
        children += 1
        idle += 1
        if scored[0] < population[0][0]:
            idle = 0
            answer(*scored)
        if scored not in population:
            population = sorted(population + [scored])[:POPULATION]


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("path", help="a TSPLIB full matrix")
    parser.add_argument("shape", choices=["path", "tour"])
    parser.add_argument("seed", type=int)
    parser.add_argument("time_limit", type=float, nargs="?", default=math.inf, help="seconds")
    parser.add_argument("--generations", type=int, default=math.inf, help=f"each has {POPULATION} children")
    main(**vars(parser.parse_args()))
