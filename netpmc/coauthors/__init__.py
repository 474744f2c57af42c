"""Publications from DBLP and from exports, and their projection to a graph."""
