"""Writers of the files that are made from code. Each has a script."""
