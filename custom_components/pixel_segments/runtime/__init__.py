"""What lives while a config entry is loaded."""
