"""Formulas, conditions on their signs, and finding a point that meets one. It knows nothing of games."""
