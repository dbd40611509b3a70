"""Segments at run time."""
