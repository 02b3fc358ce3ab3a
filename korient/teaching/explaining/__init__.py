"""What the page says of a step or an orientation, and why it is so."""
