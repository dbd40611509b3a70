"""Config entries and stores, and the formats that they keep."""
