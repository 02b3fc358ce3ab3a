"""Ways to write a networkx multigraph: by the real tools, and as people type."""

import io
import json
import subprocess
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io


def pairs(G):
    return list(G.edges())


def frame(G, columns=("source", "target")):
    return pd.DataFrame(pairs(G), columns=columns)


def numbered(G, first=0):
    return nx.convert_node_labels_to_integers(G, first)


def lists(G):
    return {v: [u for _, u in G.edges(v)] for v in G}


def array(G, dtype=int):
    return nx.to_numpy_array(G, dtype=dtype)


def each(pattern, between="\n"):
    return lambda G: between.join(
        pattern.format(u, v, i=i) for i, (u, v) in enumerate(G.edges(), 1)
    )


def with_times(pattern, times, between="\n"):
    def write(G):
        edges = Counter(G.edges()).items()
        return between.join(
            pattern.format(*e) + (times.format(n) if n > 1 else "") for e, n in edges
        )

    return write


def commas(items):
    return ", ".join(map(str, items))


def braces(value):
    return str(value).replace("[", "{").replace("]", "}")


def saved(save):
    def write(G):
        save(G, file := io.BytesIO())
        return file.getvalue()

    return write


def metis(G):
    rows = (" ".join(map(str, others)) for others in lists(numbered(G, 1)).values())
    return "\n".join([f"{len(G)} {G.size()}", *rows, ""])


def nauty(program, *options):
    def write(G):
        code = nx.to_graph6_bytes(nx.Graph(G))
        return subprocess.run(
            [f"nauty-{program}", *options], input=code, capture_output=True, check=True
        ).stdout.decode()

    return write


TYPED = {
    "dashes": each("{}-{}"),
    "dashes on a line": each("{}-{}", ", "),
    "dashes and spaces": each("{}-{}", " "),
    "spaced dashes": each("{} - {}", "; "),
    "double dashes": each("{} -- {};"),
    "arrows": each("{} → {}"),
    "bullets": each("- {}-{}"),
    "starred pairs": each("* {} {}"),
    "numbered lines": each("{i}. {}-{}"),
    "numbered pairs": each("{i}) {} {}"),
    "named edges": each("e{i}: {}-{}"),
    "named sets": each("e{i} = {{{}, {}}}", ", "),
    "comments": each("{}-{}  # edge {i}"),
    "times": with_times("{}-{}", " x{}"),
    "times on a line": with_times("{}-{}", " (×{})", ", "),
    "pairs with times": with_times("{} {}", " x{}"),
    "Edges:": lambda G: "Edges: " + each("({}, {})", ", ")(G),
    "E =": lambda G: "E = {" + each("{{{},{}}}", ", ")(G) + "}",
}
TABLES = {
    "pairs": each("{} {}"),
    "tabs": each("{}\t{}"),
    "csv": lambda G: frame(G).to_csv(index=False),
    "csv with an index": lambda G: frame(G).to_csv(),
    "printed frame": lambda G: frame(G).to_string(),
    "printed frame with no names": lambda G: frame(G, None).to_string(),
    "markdown": lambda G: frame(G).to_markdown(),
    "markdown with other names": lambda G: frame(G, ["Town", "Other town"]).to_markdown(
        index=False
    ),
    "networkx's edge list": lambda G: "\n".join(nx.generate_edgelist(G)),
}
OF_EDGES = {
    **TYPED,
    **TABLES,
    "printed array": lambda G: str(np.array(pairs(G))),
    "array": lambda G: repr(np.array(pairs(G))),
    "list of tuples": lambda G: str(pairs(G)),
    "dict of columns": lambda G: str(frame(G).to_dict("list")),
    "xlsx": saved(lambda G, file: frame(G).to_excel(file, index=False)),
}
"""These cannot hold an isolated vertex."""

OF_GRAPHS = {
    "V and E": lambda G: f"V = {{{commas(G)}}}\nE = {{{each('{{{}, {}}}', ', ')(G)}}}",
    "V and E over lines": lambda G: f"V(G) = {{{commas(G)}}}\nE(G) = {{\n{each('{}-{},')(G)}\n}}",
    "G = (V, E)": lambda G: (
        f"Let G = (V, E) with V = {{{commas(G)}}} and E = {{{each('{}{}', ', ')(G)}}}."
    ),
    "G = (…)": lambda G: f"G = ({{{commas(G)}}}, {{{each('({}, {})', ', ')(G)}}})",
    "Vertices and Edges": lambda G: f"Vertices: {commas(G)}\nEdges:\n{each('{}-{}')(G)}",
    "lists with colons": lambda G: "\n".join(f"{v}: {commas(us)}" for v, us in lists(G).items()),
    "networkx's adjacency list": lambda G: "\n".join(nx.generate_adjlist(G)),
    "dict of lists": lambda G: str(lists(G)),
    "dict of two lists": lambda G: str({"vertices": list(G), "edges": pairs(G)}),
    "json": lambda G: json.dumps({"nodes": list(G), "edges": pairs(G)}),
    "printed adjacency frame": lambda G: nx.to_pandas_adjacency(G, dtype=int).to_string(),
    "adjacency in markdown": lambda G: nx.to_pandas_adjacency(G).to_markdown(),
    "adjacency in xlsx": saved(lambda G, file: nx.to_pandas_adjacency(G).to_excel(file)),
    "adjacency as a dict": lambda G: str(nx.to_pandas_adjacency(G, dtype=int).to_dict()),
}

OF_NUMBERED = {
    "printed matrix": lambda G: str(array(G)),
    "printed matrix of floats": lambda G: str(array(G, float)),
    "matrix as an array": lambda G: repr(array(G, float)),
    "savetxt": saved(lambda G, file: np.savetxt(file, array(G))),
    "matrix in braces": lambda G: braces(array(G).tolist()),
    "rows of tuples": lambda G: str(list(map(tuple, array(G).tolist()))),
    "lists of neighbours": lambda G: str(list(lists(numbered(G)).values())),
    "sizes first": lambda G: f"{len(G)} {G.size()}\n" + each("{} {}")(numbered(G, 1)),
    "metis": metis,
    "matrix market": saved(lambda G, file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(G))),
    "general matrix market": saved(
        lambda G, file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(G), symmetry="general")
    ),
    "dense matrix market": saved(lambda G, file: scipy.io.mmwrite(file, array(G))),
    "quoted sparse6": lambda G: repr(nx.to_sparse6_bytes(G, header=False).decode().strip()),
    "sparse6 as bytes": lambda G: repr(nx.to_sparse6_bytes(G)),
}
"""These lose the names."""

SHOWG_STYLES = [
    "",
    "-t",
    "-q",
    "-a",
    "-A",
    "-at",
    "-At",
    "-aq",
    "-Aq",
    "-e",
    "-eq",
    "-eo1",
    "-l12",
    "-c",
    "-d",
]
OF_NAUTY = {f"listg {style}": nauty("listg", *style.split()) for style in SHOWG_STYLES}
"""For simple graphs."""

DECORATIONS = [
    "{}",
    "{}\n\n",
    "# from the lecture\n{}",
    "```text\n{}\n```",
]
TITLES = ["My graph\n{}", "Exercise 3\n\n{}", "A 2-edge-connected graph:\n{}"]
