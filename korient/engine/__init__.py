"""The algorithms of Blind, Knauer and Valicov, on the standard library alone.

Short names mean the same in every module:

    n, m    the numbers of vertices and of edges; both are numbered from 0, in input order
    u, v    vertices
    a       an edge, taken as an arc of D
    D       an orientation: an int whose bit a is set when edge a runs against its listing
    P       a set of edges, usually a path, as an int with a bit each; `D ^ P` reverses it
    F       the fixed vertices or arcs; always the first few, so a count stands for the set
    k       the arc connectivity asked for
    alpha   the outdegrees asked for, in vertex order
"""
