"""The forms that set up and edit a controller."""
