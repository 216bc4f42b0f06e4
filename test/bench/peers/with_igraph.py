"""igraph as a peer."""
import heapq

import igraph

from serving import serve


def pagerank(path, damping, top):
    # Its reader knows no comments, and goes on from where an unbuffered file stands.
    with open(path, "rb", buffering=0) as file:
        file.readline()
        graph = igraph.Graph.Read_Edgelist(file)
    scores = graph.pagerank(damping=damping)
    best = heapq.nlargest(top, range(len(scores)), key=scores.__getitem__)
    return {"edges": graph.ecount(), "top": [{"node": node, "score": scores[node]} for node in best]}


serve(pagerank)
