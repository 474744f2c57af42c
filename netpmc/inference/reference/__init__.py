"""The methods that the paper compares Perturb & MAP with.

Each takes the edges and `theta`, which is -weights / temperature (eq. 8).
"""
