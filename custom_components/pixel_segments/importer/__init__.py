"""Moving in from WLED: its files, and what is made of them."""
