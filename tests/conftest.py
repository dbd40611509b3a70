"""Shared test set-up."""

from homeassistant.util import executor

# Imported before the test plugin puts its own custom_components on the path.
import custom_components.pixel_segments  # noqa: F401

# Core interrupts an idle worker that a busy machine has not woken within a small share
# of this. That worker then never wakes the others, and the test is blamed for them.
executor.EXECUTOR_SHUTDOWN_TIMEOUT = 200
