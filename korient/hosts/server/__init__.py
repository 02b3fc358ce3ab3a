"""Visits on a Panel server, one for each websocket."""
