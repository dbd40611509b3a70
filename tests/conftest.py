"""Shared test set-up."""

# Imported before the test plugin puts its own custom_components on the path.
import custom_components.pixel_segments  # noqa: F401
