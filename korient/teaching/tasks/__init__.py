"""What a lesson can ask of a student."""
