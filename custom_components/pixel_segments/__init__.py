"""Pixel Segments: each segment of an addressable LED strip as a light."""
