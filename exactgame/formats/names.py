"""The names of the formats, and the extensions that stand for them."""

READABLE = ("json", "nfg", "efg", "lrs", "csv", "tsv", "xlsx", "latex")
WRITABLE = ("json", "nfg", "efg", "lrs", "csv", "tsv", "latex")
EXTENSIONS = {name: name for name in READABLE + WRITABLE} | {"tex": "latex", "tab": "tsv", "xlsm": "xlsx"}
