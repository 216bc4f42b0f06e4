"""PageRank by NetworkX on generated multigraphs, with repeated edges, self-loops and dangling nodes."""
import itertools
import json
import random
import sys

import networkx as nx

chance = random.Random(11)
TOLERANCE = 5e-3


def generate(names, count):
    graph = nx.MultiDiGraph()
    starts = names[: len(names) * 3 // 4]
    for _ in range(count):
        graph.add_edge(chance.choice(starts), names[int(len(names) * chance.random() ** 2)])
    graph.add_edges_from([(names[1], names[1]), (names[2], names[3]), (names[2], names[3])])
    return graph


def case(graph, name, text, damping=0.85, sources=None, **params):
    """NetworkX multiplies its tolerance by the number of nodes. The fewest iterations it accepts are those it ran."""
    teleport = sources and dict.fromkeys(sources, 1)
    for iterations in itertools.count(1):
        try:
            scores = nx.pagerank(graph, damping, teleport, iterations, TOLERANCE / len(graph), nstart=teleport)
            break
        except nx.PowerIterationFailedConvergence:
            pass
    given = {"sources": sources} if sources and "topSources" not in params else {}
    return {
        "files": {name: text},
        "params": {"damping": damping, "tolerance": TOLERANCE, **given, **params},
        "expected": {"iterations": iterations, "nodes": len(graph), "edges": graph.number_of_edges()},
        "scores": {str(node): score for node, score in scores.items()},
    }


def edge_list(graph, sep):
    return "".join(sep.join(map(str, [a, b, *data.values()])) + "\n" for a, b, data in graph.edges(data=True))


numbered = generate([7 * i - 30 for i in range(60)], 200)
named = generate([f"{word}/{i}" for i in range(12) for word in ("é", "Home", "a.org")], 90)
named.add_node("alone")
weighted = generate([2**53 + i for i in range(30)], 100)
for start, _, data in weighted.edges(data=True):
    data["weight"] = 0 if start == 2**53 + 2 else chance.choice([0, 0.25, 1, 3.7, 120])

cases = {
    "an edge list": case(numbered, "graph.txt", edge_list(numbered, "\t")),
    "personalised": case(numbered, "graph.txt", edge_list(numbered, " "), 0.6, [-30, 5, 33]),
    "an adjacency list of names": case(named, "graph.txt", "\n".join(nx.generate_adjlist(named)), 0.7),
    "weights and 64-bit nodes": case(weighted, "graph.csv", "from,to,weight\n" + edge_list(weighted, ",")),
}
plain = cases["an adjacency list of names"]
best = sorted(plain["scores"], key=plain["scores"].get)[-2:]
cases["top sources"] = case(named, "graph.txt", plain["files"]["graph.txt"], 0.7, best, topSources=2)
json.dump({"version": f"NetworkX {nx.__version__}", "cases": cases}, sys.stdout)
