"""Checks an OptRec certificate, by the rules of docs/certificates.md, with Python's standard library alone.

    python3 examples/check_certificate.py INSTANCE CERTIFICATE [--closed]

INSTANCE is a TSPLIB file with a FULL_MATRIX or EUC_2D coordinates, or a bare square of numbers.
The exit status is 0 if the certificate holds, 1 if it does not, and 2 if a file cannot be read.
"""
import hashlib
import json
import math
import struct
import sys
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


def read_matrix(path):
    """The setups in whole units of their finest decimal, and how many units make 1."""
    with open(path, encoding="utf-8-sig") as file:
        text = file.read()
    if "EUC_2D" in text:
        words = section(text, "NODE_COORD_SECTION")
        places = [(float(x), float(y)) for x, y in zip(words[1::3], words[2::3])]
        return [[int(math.sqrt((x - u) ** 2 + (y - v) ** 2) + 0.5) for u, v in places] for x, y in places], 1
    words = section(text, "EDGE_WEIGHT_SECTION") if "EDGE_WEIGHT_SECTION" in text else text.replace(",", " ").split()
    size = math.isqrt(len(words))
    if size * size != len(words):
        raise ValueError("the instance is not a full matrix")
    rows = [[Decimal(0 if i == j else words[i * size + j]) for j in range(size)] for i in range(size)]
    unit = 10 ** max(0, *(-cell.normalize().as_tuple().exponent for row in rows for cell in row))
    return [[int(cell * unit) for cell in row] for row in rows], unit


def checksum(matrix, unit):
    numbers = [len(matrix), unit] + [cell for row in matrix for cell in row]
    return hashlib.sha256(struct.pack(f"<{len(numbers)}q", *numbers)).hexdigest()


class Graph:
    """Points with a degree, and edges between them with a cost. A path gets one more node, whose setups are 0."""

    def __init__(self, matrix, closed, directed):
        if not closed:
            matrix = [row + [0] for row in matrix] + [[0] * (len(matrix) + 1)]
        self.nodes = len(matrix)
        pairs = [(i, j) for i in range(self.nodes) for j in range(self.nodes) if i != j]
        symmetric = all(matrix[i][j] == matrix[j][i] for i, j in pairs)
        require(directed or (symmetric and self.nodes >= 3), "the setups are not symmetric")
        self.shift = self.nodes if directed else 0
        self.points = self.nodes + self.shift
        self.degree = 1 if directed else 2
        self.cost = {(i, j + self.shift): matrix[i][j] for i, j in pairs if directed or i < j}

    def between(self, sources, targets):
        """Weight 1 on each edge from one set of nodes to another."""
        distinct(sources, self.nodes)
        distinct(targets, self.nodes)
        ends = ((i, j + self.shift) for i in sources for j in targets if i != j)
        return {(min(edge), max(edge)): 1 for edge in ends}


def derive_cuts(graph, claims):
    """Each cut as its weights by edge, and its side."""
    cuts = []
    for claim in claims:
        if "set" in claim:
            require(0 < len(claim["set"]) < graph.nodes, "a cut's set is empty, or holds every node")
            weights, side = graph.between(claim["set"], claim["set"]), len(claim["set"]) - 1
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
    side = graph.degree * len(members) + sum(side for _, side in teeth)
    return {edge: weight for edge, weight in halves.items() if weight}, side // 2


def apply_bound(graph, edges, prices, cuts, splits, scale, bound):
    """The edges that a tour of less than the bound may still use, or None if there is no such tour."""
    points = [whole(price) for price in prices["points"]]
    if len(points) != graph.points or len(prices["splits"]) != len(splits):
        raise ValueError("a list of prices has the wrong length")
    rows = [(cuts[distinct([cut], len(cuts))[0]], price) for cut, price in prices["cuts"]]
    rows += zip(splits, prices["splits"])
    reduced = {(u, v): graph.cost[u, v] * scale - points[u] - points[v] for u, v in edges}
    total = graph.degree * sum(points)
    for (weights, side), price in rows:
        require(whole(price) >= 0, "an inequality has a negative price")
        total -= price * side
        for edge in weights.keys() & reduced.keys():
            reduced[edge] += price * weights[edge]
    total += sum(cost for cost in reduced.values() if cost < 0)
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


def check(matrix, unit, closed, certificate):
    if (certificate["format"], certificate["version"]) != ("optrec-certificate", 1):
        raise ValueError("this is not a certificate of version 1")
    require(certificate["checksum"] == checksum(matrix, unit), "it is for other setups")
    require(certificate["shape"] == ("tour" if closed else "path"), f"it is for a {certificate['shape']}")
    sequence, value = certificate["sequence"], whole(certificate["value"])
    bound, scale = whole(certificate["bound"]), whole(certificate["scale"])
    require(sorted(sequence) == list(range(len(matrix))), "its sequence does not hold each job once")
    following = sequence[1:] + (sequence[:1] if closed else [])
    require(sum(matrix[i][j] for i, j in zip(sequence, following)) == value, "its sequence has another value")
    require(bound <= value and scale > 0, "its bound or its scale is out of range")
    require(all(cell >= 0 for row in matrix for cell in row), "a setup is negative")
    graph = Graph(matrix, closed, certificate["directed"] is not False)
    check_tree(graph, certificate["tree"], derive_cuts(graph, certificate["cuts"]), scale, bound)
    if bound == value:
        return f"The sequence of {Decimal(value) / unit} is optimal."
    return f"The sequence has {Decimal(value) / unit}, and none has less than {Decimal(bound) / unit}."


def main(arguments):
    paths = [argument for argument in arguments if argument != "--closed"]
    if len(paths) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        with open(paths[1], encoding="utf-8-sig") as file:
            print(check(*read_matrix(paths[0]), "--closed" in arguments, json.load(file)))
        return 0
    except Refuted as failure:
        print(f"The certificate does not hold: {failure}.", file=sys.stderr)
        return 1
    except (OSError, ValueError, KeyError, TypeError, IndexError, ArithmeticError) as fault:
        print(f"error: a file cannot be read: {fault!r}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
