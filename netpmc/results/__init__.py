"""Statistics of sampled partitions, and their storage."""
