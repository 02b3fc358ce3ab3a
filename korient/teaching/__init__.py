"""What a lecturer needs around the engine: examples, pseudocode and words for each step."""
