# The base package without the component's source, for those who load that from a checkout.
esphome:
  min_version: 2026.10.0
  # Home Assistant discovers controllers by this name.
  project:
    name: pixel_segments.controller
    version: 0.3.0

api:
  # Hold the picture, and do not reboot, while Home Assistant is away.
  reboot_timeout: 0s

logger:
