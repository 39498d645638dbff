"""The notions of strategic equivalence, each decided for one player: the one who chooses rows."""
