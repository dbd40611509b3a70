"""Pixels and sound that other programs send over UDP."""
