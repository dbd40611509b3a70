"""Effects that are drawn in two dimensions."""
