"""Checks an OptRec certificate, by the rules of docs/certificates.md, with Python's standard library alone.

    python3 examples/check_certificate.py INSTANCE CERTIFICATE [--closed] [--jobs LIST]

INSTANCE is a TSPLIB file with a FULL_MATRIX or EUC_2D coordinates, or a bare square of numbers. With --jobs it is a CSV table with
the products along its top and its left side, and LIST is a CSV file with a column "product".
The exit status is 0 if the certificate holds, 1 if it does not, and 2 if a file cannot be read.
"""
import argparse
import csv
import hashlib
import json
import math
import struct
import sys
from collections import Counter
from decimal import Decimal


class Refuted(Exception):
    pass


def require(condition, failure):
    if not condition:
        raise Refuted(failure)


def whole(value):
    if type(value) is not int:
        raise ValueError(f"{value!r} is not a whole number")
    return value


def distinct(numbers, below):
    if len(set(numbers)) != len(numbers) or not all(0 <= whole(number) < below for number in numbers):
        raise ValueError("a list has a number twice, or one out of range")
    return numbers


def section(text, name):
    words = text.split(name)[1].replace(":", " ").split()
    end = next((at for at, word in enumerate(words) if word[0].isalpha()), len(words))
    return words[:end]


def read_square(path):
    with open(path, encoding="utf-8-sig") as file:
        text = file.read()
    if "EUC_2D" in text:
        words = section(text, "NODE_COORD_SECTION")
        places = [(float(x), float(y)) for x, y in zip(words[1::3], words[2::3])]
        return [[int(math.sqrt((x - u) ** 2 + (y - v) ** 2) + 0.5) for u, v in places] for x, y in places]
    words = section(text, "EDGE_WEIGHT_SECTION") if "EDGE_WEIGHT_SECTION" in text else text.replace(",", " ").split()
    size = math.isqrt(len(words))
    if size * size != len(words):
        raise ValueError("the instance is not a full matrix")
    return [words[i * size:(i + 1) * size] for i in range(size)]


def read_orders(table_path, list_path):
    """The table of the products that are ordered, and each job's row in it."""
    with open(table_path, encoding="utf-8-sig", newline="") as file:
        header, *rows = filter(None, csv.reader(file))
    cells = {(row[0], column): cell for row in rows for column, cell in zip(header[1:], row[1:])}
    with open(list_path, encoding="utf-8-sig", newline="") as file:
        header, *rows = filter(None, csv.reader(file))
    column = [heading.lower() for heading in header].index("product")
    row_of = {}
    row_of_job = [row_of.setdefault(row[column], len(row_of)) for row in rows]
    return [[cells[one, other] for other in row_of] for one in row_of], row_of_job


class Instance:
    """A table of setups in whole units of their finest decimal, and each job's row in it."""

    def __init__(self, cells, row_of_job=None):
        self.row_of_job = row_of_job or list(range(len(cells)))
        self.jobs = len(self.row_of_job)
        uses = Counter(self.row_of_job)
        rows = [[Decimal(0 if i == j and uses[i] == 1 else cell) for j, cell in enumerate(row)] for i, row in enumerate(cells)]
        self.unit = 10 ** max(0, *(-cell.normalize().as_tuple().exponent for row in rows for cell in row))
        self.table = [[int(cell * self.unit) for cell in row] for row in rows]

    def setup(self, job, following):
        return 0 if job == following else self.table[self.row_of_job[job]][self.row_of_job[following]]

    def checksum(self):
        digest = hashlib.sha256(struct.pack("<2q", self.jobs, self.unit))
        packed = [struct.pack(f"<{self.jobs}q", *(row[column] for column in self.row_of_job)) for row in self.table]
        for job, row in enumerate(self.row_of_job):
            digest.update(packed[row][:8 * job] + bytes(8) + packed[row][8 * job + 8:])
        return digest.hexdigest()

    def least_setups(self, node_of_job):
        """From each node to each, the least setup between two of their jobs."""
        alike = Counter(zip(node_of_job, self.row_of_job))
        least = {}
        for (one, row), count in alike.items():
            for other, column in alike:
                if (one, row) != (other, column) or count > 1:
                    least[one, other] = min(self.table[row][column], least.get((one, other), math.inf))
        return least


class Graph:
    """Points with a degree, and edges between them with a cost and a capacity. A path gets one more node, whose setups are 0."""

    def __init__(self, instance, node_of_job, closed, directed):
        counts = Counter(map(whole, node_of_job))
        require(len(node_of_job) == instance.jobs and sorted(counts) == list(range(len(counts))), "its products do not fit the jobs")
        self.visits = [counts[node] for node in range(len(counts))] + ([] if closed else [1])
        self.nodes = len(self.visits)
        setup = Counter(instance.least_setups(node_of_job))
        pairs = [(i, j) for i in range(self.nodes) for j in range(self.nodes)]
        require(directed or node_of_job == list(range(instance.jobs)), "edges between products need a direction")
        require(directed or (self.nodes >= 3 and all(setup[i, j] == setup[j, i] for i, j in pairs)), "the setups are not symmetric")
        self.shift = self.nodes if directed else 0
        self.points = self.nodes + self.shift
        self.degrees = self.visits * 2 if directed else [2] * self.nodes
        self.cost, self.capacity = {}, {}
        for i, j in pairs:
            capacity = min(self.visits[i], self.visits[j]) - (i == j and self.nodes > 1)
            if capacity > 0 and (directed or i < j):
                self.cost[i, j + self.shift] = setup[i, j]
                self.capacity[i, j + self.shift] = capacity

    def between(self, sources, targets):
        """Weight 1 on each edge from one set of nodes to another."""
        distinct(sources, self.nodes)
        distinct(targets, self.nodes)
        ends = ((i, j + self.shift) for i in sources for j in targets)
        return {(min(edge), max(edge)): 1 for edge in ends if edge[0] != edge[1]}


def derive_cuts(graph, claims):
    """Each cut as its weights by edge, and its side."""
    cuts = []
    for claim in claims:
        if "set" in claim:
            require(0 < len(claim["set"]) < graph.nodes, "a cut's set is empty, or holds every node")
            weights = graph.between(claim["set"], claim["set"])
            side = sum(graph.visits[node] for node in claim["set"]) - 1
        else:
            weights, side = halve(graph, claim["handle"], [cuts[tooth] for tooth in distinct(claim["teeth"], len(cuts))])
        require(side == claim["side"], f"cut {len(cuts)} has the wrong side")
        cuts.append((weights, side))
    return cuts


def halve(graph, handle, teeth):
    members = set(distinct(handle, graph.points))
    sums = {(u, v): 0 for u in members for v in members if (u, v) in graph.cost}
    for weights, _ in teeth:
        for edge, weight in weights.items():
            sums[edge] = sums.get(edge, 0) + weight
    halves = {(u, v): (weight + (u in members) + (v in members)) // 2 for (u, v), weight in sums.items()}
    side = sum(graph.degrees[point] for point in members) + sum(side for _, side in teeth)
    return {edge: weight for edge, weight in halves.items() if weight}, side // 2


def apply_bound(graph, edges, prices, cuts, splits, scale, bound):
    """The edges that a tour of less than the bound may still use, or None if there is no such tour."""
    points = [whole(price) for price in prices["points"]]
    if len(points) != graph.points or len(prices["splits"]) != len(splits):
        raise ValueError("a list of prices has the wrong length")
    rows = [(cuts[distinct([cut], len(cuts))[0]], price) for cut, price in prices["cuts"]]
    rows += zip(splits, prices["splits"])
    reduced = {(u, v): graph.cost[u, v] * scale - points[u] - points[v] for u, v in edges}
    total = sum(degree * price for degree, price in zip(graph.degrees, points))
    for (weights, side), price in rows:
        require(whole(price) >= 0, "an inequality has a negative price")
        total -= price * side
        for edge in weights.keys() & reduced.keys():
            reduced[edge] += price * weights[edge]
    total += sum(cost * graph.capacity[edge] for edge, cost in reduced.items() if cost < 0)
    room = (bound - 1) * scale - total
    return None if room < 0 else [edge for edge in edges if reduced[edge] <= room]


def check_tree(graph, tree, cuts, scale, bound):
    waiting = [(None if bound <= 0 else list(graph.cost), [])]
    for number, node in enumerate(tree):
        require(waiting, "the tree has more nodes than its splits call for")
        edges, splits = waiting.pop()
        for prices in node["bounds"]:
            if edges is not None:
                edges = apply_bound(graph, edges, prices, cuts, splits, scale, bound)
        if "split" not in node:
            require(edges is None, f"node {number} is a leaf whose prices do not prove the bound")
            continue
        weights, most = graph.between(node["split"]["from"], node["split"]["to"]), whole(node["split"]["most"])
        waiting.append((edges, splits + [({edge: -1 for edge in weights}, -(most + 1))]))
        if most == 0 and edges is not None:
            edges = [edge for edge in edges if edge not in weights]
        waiting.append((edges, splits + [(weights, most)]))
    require(not waiting, "the tree lacks a side of a split")


def check(instance, closed, certificate):
    if certificate["format"] != "optrec-certificate" or certificate["version"] not in (1, 2):
        raise ValueError("this is not a certificate of version 1 or 2")
    require(certificate["checksum"] == instance.checksum(), "it is for other setups")
    require(certificate["shape"] == ("tour" if closed else "path"), f"it is for a {certificate['shape']}")
    sequence, value = certificate["sequence"], whole(certificate["value"])
    bound, scale = whole(certificate["bound"]), whole(certificate["scale"])
    require(sorted(sequence) == list(range(instance.jobs)), "its sequence does not hold each job once")
    following = sequence[1:] + (sequence[:1] if closed else [])
    require(sum(map(instance.setup, sequence, following)) == value, "its sequence has another value")
    require(bound <= value and scale > 0, "its bound or its scale is out of range")
    require(all(cell >= 0 for row in instance.table for cell in row), "a setup is negative")
    node_of_job = certificate["products"] if certificate["version"] == 2 else list(range(instance.jobs))
    graph = Graph(instance, node_of_job, closed, certificate["directed"] is not False)
    check_tree(graph, certificate["tree"], derive_cuts(graph, certificate["cuts"]), scale, bound)
    if bound == value:
        return f"The sequence of {Decimal(value) / instance.unit} is optimal."
    return f"The sequence has {Decimal(value) / instance.unit}, and none has less than {Decimal(bound) / instance.unit}."


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("instance")
    parser.add_argument("certificate")
    parser.add_argument("--closed", action="store_true")
    parser.add_argument("--jobs", metavar="LIST")
    given = parser.parse_args()
    try:
        instance = Instance(*read_orders(given.instance, given.jobs)) if given.jobs else Instance(read_square(given.instance))
        with open(given.certificate, encoding="utf-8-sig") as file:
            print(check(instance, given.closed, json.load(file)))
        return 0
    except Refuted as failure:
        print(f"The certificate does not hold: {failure}.", file=sys.stderr)
        return 1
    except (OSError, ValueError, KeyError, TypeError, IndexError, ArithmeticError) as fault:
        print(f"error: a file cannot be read: {fault!r}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
