"""The controller protocol (docs/protocol.md) over aioesphomeapi."""
