"""A real Home Assistant in its own process, for the demo, the tests and benchmarks."""

from .client import ApiError, Client
from .home import Home
from .process import PortBusyError

__all__ = ["ApiError", "Client", "Home", "PortBusyError"]
