"""Where a segment's picture lies on the outputs."""
