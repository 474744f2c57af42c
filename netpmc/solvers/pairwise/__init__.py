"""What "kl" and "cgc" share: both improve a partition two clusters at a time."""
