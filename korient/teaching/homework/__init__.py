"""Writing a lesson, and getting back what students made of it. See docs/homework.md."""
