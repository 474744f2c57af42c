"""Networks as arrays, and the multicut problems made from them."""
