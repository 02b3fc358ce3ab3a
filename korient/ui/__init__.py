"""The page. An action changes the visitor's state, and the panes are derived from that state."""
