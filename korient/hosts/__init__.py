"""What runs a visit: the Panel server, or the visitor's own browser from a folder of files."""
