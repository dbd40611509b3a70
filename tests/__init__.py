"""Tests, with the virtual controller, the demo and the benchmark."""
