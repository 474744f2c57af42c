"""Distributions over partitions: Perturb & MAP and the reference methods."""
