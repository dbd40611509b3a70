"""Why a controller cannot be used."""

import aioesphomeapi as api


class LinkError(Exception):
    """The root of the link's errors. `key` names the cause for translation."""

    key = "cannot_connect"


class UnknownHostError(LinkError):
    """The host's name does not resolve."""

    key = "unknown_host"


class WrongKeyError(LinkError):
    """The controller refused the encryption key."""

    key = "wrong_key"


class KeyRequiredError(WrongKeyError):
    """The controller uses encryption, and no key was given."""

    key = "key_required"


class KeyNotUsedError(WrongKeyError):
    """A key was given, and the controller has no encryption."""

    key = "key_not_used"


class WrongDeviceError(LinkError):
    """Another device has the controller's address."""

    key = "wrong_device"


class FirmwareError(LinkError):
    """The controller's description makes no sense."""

    key = "bad_description"


class NoPixelLinkError(FirmwareError):
    """The device runs ESPHome without `pixel_link`."""

    key = "no_pixel_link"


class ProtocolTooNewError(FirmwareError):
    """The firmware is newer than this integration."""

    key = "protocol_too_new"


class FaultError(FirmwareError):
    """The controller says that it cannot work."""

    key = "fault"


class OutOfMemoryError(FaultError):
    """The controller's outputs did not fit in its RAM at boot."""

    key = "out_of_memory"


_CAUSES: tuple[tuple[type[Exception], type[LinkError]], ...] = (
    (api.ResolveAPIError, UnknownHostError),
    (api.InvalidEncryptionKeyAPIError, WrongKeyError),
    (api.RequiresEncryptionAPIError, KeyRequiredError),
    (api.EncryptionPlaintextAPIError, KeyNotUsedError),
    (api.BadMACAddressAPIError, WrongDeviceError),
)


def as_link_error(error: Exception) -> LinkError:
    """Name the cause of an error from aioesphomeapi."""
    if isinstance(error, LinkError):
        return error
    cause = next((ours for theirs, ours in _CAUSES if isinstance(error, theirs)), None)
    return (cause or LinkError)(str(error) or type(error).__name__)
