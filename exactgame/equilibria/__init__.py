"""Nash equilibria of a pair of payoff matrices, over any real number field."""
