"""What real senders put on the network, and what nobody should."""

from random import Random

import pytest

from custom_components.pixel_segments.live.assembler import Assembler, Outcome
from custom_components.pixel_segments.live.packets import READERS, read_audio_sync
from custom_components.pixel_segments.live.settings import LiveSettings, Protocol
from tests.support.senders import artnet, audio_sync, ddp, e131

PIXELS = 600
FIRST, SECOND = (Random(seed).randbytes(4 * PIXELS) for seed in (1, 2))
RGB = FIRST[: 3 * PIXELS], SECOND[: 3 * PIXELS]


class Receiver:
    def __init__(self, protocol, pixels=PIXELS, **settings):
        self.settings = LiveSettings(protocol=Protocol(protocol), port=1, **settings)
        self.assembler = Assembler(self.settings, pixels)
        self.last = None

    def shows(self, *packets, address="a", now=0):
        """Return the frames that some packets put on the strip."""
        shown = []
        for data in packets:
            packet = READERS[self.settings.protocol](data)
            self.last = packet and self.assembler.take(packet, address, now)
            if self.last is Outcome.SHOW:
                shown.append(bytes(self.assembler.buffer))
        return shown


def in_packets(frame, kind, sequences, *, size=1440, push="last", start=0):
    offsets = range(0, len(frame), size)
    return [
        ddp(
            frame[at : at + size],
            start + at,
            flags=0x40 | (push == "every" or (push == "last" and at == offsets[-1])),
            sequence=sequences[number % len(sequences)],
            kind=kind,
        )
        for number, at in enumerate(offsets)
    ]


SYNC = ddp(b"", kind=0x80, device=255)
# Each sender's packets for one frame, the frames, and the settings that it needs.
SENDERS = {
    "LedFx": (lambda f: in_packets(f, 0x0B, [7]), RGB, {}),
    "xLights": (lambda f: in_packets(f, 0x00, [14, 15]), RGB, {}),
    "xLights, sync": (lambda f: [*in_packets(f, 0, [1, 2], push=""), SYNC], RGB, {}),
    "xLights, own channels": (
        lambda f: in_packets(f, 0, [1, 2], size=1000, start=5000),
        RGB,
        {"channel": 5001},
    ),
    "xLights, RGBW": (lambda f: in_packets(f, 0, [1]), (FIRST, SECOND), {"rgbw": True}),
    "Hyperion": (lambda f: in_packets(f, 0x8B, [15, 0]), RGB, {}),
    "Hyperion, RGBW": (lambda f: in_packets(f, 0x9B, [0, 1]), (FIRST, SECOND), {}),
    "Hyperion, older": (lambda f: in_packets(f, 0x01, [0, 1]), RGB, {}),
    "HyperHDR": (lambda f: in_packets(f, 0x1B, [3]), (FIRST, SECOND), {}),
    "WLED": (lambda f: in_packets(f, 0x0B, [15, 0]), RGB, {}),
}


@pytest.mark.parametrize("sender", SENDERS)
def test_each_senders_ddp_shows_whole_frames(sender):
    packets_of, (first, second), settings = SENDERS[sender]
    receiver = Receiver("ddp", **settings)

    assert receiver.shows(*packets_of(first))[-1] == first
    assert receiver.shows(*packets_of(second)) == [second]


def test_openrgb_pushes_every_packet_and_repeats_its_sequence():
    receiver = Receiver("ddp")
    for now, frame in enumerate((RGB[0], RGB[0], RGB[1])):
        packets = in_packets(frame, 0x01, [0], push="every")
        assert receiver.shows(*packets, now=now)[-1] == frame
        assert receiver.assembler.sender.expires_at == now + 2.5


def test_signalrgb_sends_dnrgb_in_485s():
    packets = [
        bytes([4, 2]) + first.to_bytes(2) + RGB[0][3 * first : 3 * (first + 485)]
        for first in (0, 485)
    ]
    receiver = Receiver("wled")

    assert receiver.shows(*packets)[-1] == RGB[0]
    assert receiver.assembler.sender.expires_at == 2


def test_ddp_keeps_its_buffer_and_passes_over_what_is_not_pixels():
    receiver = Receiver("ddp", 2, first_pixel=2)
    others = [
        *(ddp(b"x" * 9, flags=flags) for flags in (0x01, 0x81, 0x42, 0x45, 0x49)),
        *(ddp(b"x" * 9, device=device) for device in (246, 250, 251, 254)),
        ddp(b"x" * 9, 2**32 - 1),
        ddp(b"xxx"),
        SYNC,
    ]
    assert receiver.shows(*others) == []
    assert receiver.assembler.sender is None

    assert receiver.shows(ddp(b"...abcdef..."), ddp(b"D", 6, flags=0x51)) == [
        b"abcdef",
        b"abcDef",
    ]


@pytest.mark.parametrize(
    ("packet", "frame"),
    [
        (b"\x01\x01\x01abc\x07xyz", b"\0\0\0abc"),
        (b"\x02\x01abcdefghi", b"abcdef"),
        (b"\x03\x01abcdefgh", b"abcdefgh"),
        (b"\x04\x01\x00\x01abc", b"\0\0\0abc"),
        (b"\x05\x01\x00\x01abcd", b"\0\0\0\0abcd"),
    ],
)
def test_wleds_modes(packet, frame):
    receiver = Receiver("wled", 2)
    assert receiver.shows(b"\x00\x01abcdef", packet) == [frame]

    receiver.shows(b"\x02\xffabcdef")
    assert receiver.assembler.sender.expires_at > 1e9
    receiver.shows(b"\x02\x00")
    assert receiver.last is Outcome.END


@pytest.mark.parametrize("size", [510, 512])
@pytest.mark.parametrize(("protocol", "make"), [("e131", e131), ("artnet", artnet)])
def test_universes_are_joined_whatever_they_are_padded_to(protocol, make, size):
    receiver = Receiver(protocol, universe=300, channel=5, universe_size=size)

    def packets(frame, sequence):
        data = bytes(4) + frame
        return [
            make(data[at : at + size].ljust(512, b"!"), 300 + n, sequence=sequence)
            for n, at in enumerate(range(0, len(data), size))
        ]

    assert receiver.shows(make(b"x" * 512, 299), make(b"x" * 512, 304)) == []
    assert receiver.shows(*packets(RGB[0], 255))[-1] == RGB[0]
    assert receiver.shows(*packets(RGB[1], 1)) == [RGB[1]]
    assert receiver.shows(*packets(RGB[0], 250)) == [], "they are late"
    receiver.shows(packets(RGB[0], 2)[0])
    assert receiver.last is Outcome.SHOW_SOON


def test_e131s_priorities_previews_and_end():
    receiver = Receiver("e131", 1, universe=1)

    assert receiver.shows(e131(b"xxx", options=0x80), e131(b"xxx", code=0xDD)) == []
    assert receiver.shows(e131(b"one"), e131(b"two", cid=2)) == [b"one"]
    assert receiver.shows(e131(b"top", cid=3, priority=101)) == [b"top"]
    assert receiver.shows(e131(b"one", sequence=1), now=2.4) == []
    assert receiver.shows(e131(b"one", sequence=2), now=2.6) == [b"one"]
    receiver.shows(e131(b"", cid=2, options=0x40), now=2.6)
    assert receiver.last is Outcome.NOTHING
    receiver.shows(e131(b"", sequence=3, options=0x40), now=2.6)
    assert receiver.last is Outcome.END


def test_audio_sync():
    heard = read_audio_sync(audio_sync(51, [254, 127, *[0] * 14], peak=True))

    assert heard == (0.2, [1, 0.5, *[0] * 14], True)
    assert read_audio_sync(audio_sync(1e9)).level == 1
    for bad in (audio_sync(float("nan")), audio_sync(9) + b"\0", b"00001".ljust(88)):
        assert read_audio_sync(bad) is None


@pytest.mark.parametrize("protocol", Protocol)
def test_damaged_packets_raise_nothing_and_grow_nothing(protocol):
    chance, data = Random(7), FIRST[:60]
    sound = [ddp(data), e131(data), artnet(data, 1), audio_sync(9)]
    sound += [bytes([mode, 1]) + data for mode in range(1, 6)]
    receiver, shown = Receiver(protocol, 200, universe=1), 0
    for number in range(20_000):
        packet = bytearray(chance.choice(sound))
        for _ in range(chance.randrange(4)):
            packet[chance.randrange(len(packet))] = chance.choice(
                [0, 255, number % 256]
            )
        packet = bytes(packet[: chance.choice([None, chance.randrange(200)])])

        frames = receiver.shows(packet, address=chance.choice("ab"), now=number)

        shown += len(frames)
        assert len(receiver.assembler.buffer) == 200 * receiver.assembler.channels
        assert len(getattr(receiver.assembler.sender, "sequences", ())) <= 2
        if heard := read_audio_sync(packet):
            assert all(0 <= level <= 1 for level in (heard.level, *heard.bands))
    assert shown > 300
