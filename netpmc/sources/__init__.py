"""Graph files, named datasets and text decoding."""
