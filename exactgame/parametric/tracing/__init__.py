"""Running ordinary code at one sample of a family, and recording where it goes the same way."""
