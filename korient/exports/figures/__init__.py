"""What an export draws, in no format yet."""
