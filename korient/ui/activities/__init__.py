"""What can have the drawing. A visit is at one of these at a time."""
