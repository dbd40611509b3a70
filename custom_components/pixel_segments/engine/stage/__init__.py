"""From the layers on a controller's strips to the frames that are due."""
