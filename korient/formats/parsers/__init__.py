"""One module for each family of formats, with functions that feed a `Builder`.

A format that announces itself has a cheap test for that. One that has to be guessed tells
`builder.evidence` how well the text fits. docs/formats.md says why networkx's readers are not used.
"""
