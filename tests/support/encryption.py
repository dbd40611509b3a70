"""The device's side of ESPHome's encryption, which host firmware is built without."""

from base64 import b64decode
import struct

from cryptography.exceptions import InvalidTag
from noise.connection import NoiseConnection


def _frame(payload):
    return struct.pack(">BH", 1, len(payload)) + payload


def _varint(number):
    more = number >> 7
    return bytes([number & 0x7F | 0x80]) + _varint(more) if more else bytes([number])


async def _read_varint(reader):
    (byte,) = await reader.readexactly(1)
    return byte & 0x7F | await _read_varint(reader) << 7 if byte & 0x80 else byte


class Responder:
    """Turns one encrypted connection into the plain protocol, and back."""

    def __init__(self, key, name, mac):
        self._hello = b"\x01%s\0%s\0" % (name.encode(), mac.replace(":", "").encode())
        noise = self._noise = NoiseConnection.from_name(
            b"Noise_NNpsk0_25519_ChaChaPoly_SHA256"
        )
        noise.set_as_responder()
        noise.set_psks(b64decode(key))
        noise.set_prologue(b"NoiseAPIInit\0\0")
        noise.start_handshake()

    async def shake_hands(self, reader, writer):
        """Return whether the client has the key."""
        if await self._read_frame(reader) is None:
            writer.write(_frame(b"\x01Bad indicator byte"))
            return False
        writer.write(_frame(self._hello))
        try:
            self._noise.read_message((await self._read_frame(reader))[1:])
        except InvalidTag:
            writer.write(_frame(b"\x01Handshake MAC failure"))
            return False
        writer.write(_frame(b"\0" + self._noise.write_message()))
        return True

    async def from_client(self, reader):
        message = self._noise.decrypt(await self._read_frame(reader))
        kind, size = struct.unpack_from(">HH", message)
        return b"\0" + _varint(size) + _varint(kind) + message[4:]

    async def from_device(self, reader):
        await reader.readexactly(1)
        size, kind = await _read_varint(reader), await _read_varint(reader)
        message = struct.pack(">HH", kind, size) + await reader.readexactly(size)
        return _frame(self._noise.encrypt(message))

    async def _read_frame(self, reader):
        marker, size = struct.unpack(">BH", await reader.readexactly(3))
        return await reader.readexactly(size) if marker == 1 else None
