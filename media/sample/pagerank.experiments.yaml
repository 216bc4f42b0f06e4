# A web graph of 5,000 pages. Low numbers get most of the links, and every tenth page links to none.
version: 1
experiments:
  # Where a random walker spends its time. The answers are equal in both APIs.
  pagerank:
    algorithm: pagerank
    inputs: { graph: data/web-graph.txt }
    params: { iterations: 10 }
    grid: { api: [rdd, dataframe] }

  # The same walk, but it jumps only to the three best pages. Set its top ranks beside those above.
  personalised-pagerank:
    algorithm: pagerank
    inputs: { graph: data/web-graph.txt }
    params: { iterations: 10, topSources: 3 }

  # Seen from other pages, other pages matter.
  pagerank-by-sources:
    algorithm: pagerank
    inputs: { graph: data/web-graph.txt }
    params: { tolerance: 0.001 }
    grid: { sources: [[0, 1, 2], [4000]] }

  # Without copartition, the links cross a shuffle again in every iteration.
  pagerank-copartition:
    algorithm: pagerank
    inputs: { graph: data/web-graph.txt }
    params: { iterations: 3, partitions: 4 }
    grid: { copartition: [true, false] }
