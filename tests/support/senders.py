"""Packets for live input and sound, written from the protocols' layouts."""

import socket
import struct

HOST = "127.0.0.1"


def free_udp_port():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


def is_free(port):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        try:
            probe.bind((HOST, port))
        except OSError:
            return False
    return True


def send(port, *packets, source=HOST):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        sender.bind((source, 0))
        for packet in packets:
            sender.sendto(packet, (HOST, port))


def flat(pixels):
    return bytes(channel for pixel in pixels for channel in pixel)


def ddp(data, offset=0, *, flags=0x41, sequence=1, kind=0x0B, device=1):
    header = struct.pack(">BBBBIH", flags, sequence, kind, device, offset, len(data))
    return header + (bytes(4) if flags & 0x10 else b"") + data


def e131(data, universe=1, *, sequence=0, priority=100, options=0, cid=1, code=0):
    packet = bytearray(126)
    packet[4:13] = b"ASC-E1.17"
    packet[21], packet[22], packet[43], packet[117] = 4, cid, 2, 2
    packet[108], packet[111], packet[112] = priority, sequence, options
    packet[113:115] = universe.to_bytes(2)
    packet[123:125] = (len(data) + 1).to_bytes(2)
    packet[125] = code
    return bytes(packet) + data


def artnet(data, universe=0, sequence=0):
    fields = bytes([0, 0x50, 0, 14, sequence, 0]) + universe.to_bytes(2, "little")
    return b"Art-Net\0" + fields + len(data).to_bytes(2) + data


def audio_sync(volume, bands=(0,) * 16, *, peak=False):
    packet = bytearray(b"00002".ljust(44, b"\0"))
    struct.pack_into("<ffB", packet, 8, volume, volume, peak)
    packet[18:34] = bands
    return bytes(packet)
