"""What goes to a strip: chips, their current and their bytes."""
