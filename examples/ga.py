"""A small genetic algorithm, as a model for checking your own with OptRec.

    optrec verify uniform:12 --solver external -- python3 examples/ga.py {instance} {shape} {seed} {time-limit}

It prints each better sequence as it finds it, so OptRec can draw its convergence and judge it at a time limit.
"""
import random
import sys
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


def main(path, shape, seed, time_limit):
    deadline = time.monotonic() + float(time_limit)
    random.seed(int(seed))
    setups = read_matrix(path)

    def cost(sequence):
        following = sequence[1:] + (sequence[:1] if shape == "tour" else [])
        return sum(setups[job][after] for job, after in zip(sequence, following))

    starts = [random.sample(range(len(setups)), len(setups)) for _ in range(POPULATION)]
    population = sorted((cost(sequence), sequence) for sequence in starts)
    print(*population[0][1], flush=True)
    idle = 0
    while idle < PATIENCE and time.monotonic() < deadline:
        (_, first), (_, second) = random.sample(population, 2)
        child = order_crossover(first, second)
        if random.random() < MUTATION_RATE:
            child = move_segment(child)
        scored = (cost(child), child)
        idle += 1
        if scored[0] < population[0][0]:
            idle = 0
            print(*child, flush=True)
        if scored not in population:
            population = sorted(population + [scored])[:POPULATION]


if __name__ == "__main__":
    main(*sys.argv[1:])
