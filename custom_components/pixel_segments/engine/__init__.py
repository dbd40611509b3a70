"""Pictures and their bytes: numpy only, with no I/O and no Home Assistant."""
