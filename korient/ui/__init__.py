"""A visit to the page: an action changes the visitor's state, and the panes are derived from it.

Nothing here knows where it runs, so it uses no threads, no processes and no compiled packages.
"""
