"""How outputs share an ESP32 variant's RMT and SPI. Nothing here imports ESPHome."""

from collections.abc import Sequence
from dataclasses import dataclass
import math

from .chips import ConfigError
from .plan import RMT_HZ, SPI_SOURCE_HZ

KIB = 1024
DMA_SYMBOLS = 1024
# ESP-IDF's two DMA descriptors hold this many.
MOST_DMA_SYMBOLS = 2046


@dataclass(frozen=True, kw_only=True)
class Board:
    """One variant's resources."""

    rmt_blocks: int = 0
    """Blocks of transmit memory. Each one-wire output needs at least one."""
    block_symbols: int = 48
    receivers_share_blocks: bool = False
    has_dma: bool = False
    rmt_hz: int = RMT_HZ
    spi_hz: int = SPI_SOURCE_HZ
    """What SPI divides. ESP-IDF first halves the 160 MHz of a C5 or C61."""
    least_spi_step: int = 1
    ram_bytes: int = 128 * KIB
    """Internal RAM that frames may take: an estimate of what the network leaves."""


BOARDS = {
    "ESP32": Board(rmt_blocks=8, block_symbols=64, receivers_share_blocks=True),
    "ESP32S2": Board(
        rmt_blocks=4, block_symbols=64, receivers_share_blocks=True, ram_bytes=48 * KIB
    ),
    "ESP32S3": Board(rmt_blocks=4, has_dma=True),
    # By ESP-IDF's version, its SPI divides 80 or 40 MHz. Even dividers suit both.
    "ESP32P4": Board(rmt_blocks=4, has_dma=True, least_spi_step=2),
    "ESP32C3": Board(rmt_blocks=2, ram_bytes=96 * KIB),
    "ESP32C5": Board(rmt_blocks=2, ram_bytes=96 * KIB),
    "ESP32C6": Board(rmt_blocks=2),
    "ESP32H2": Board(
        rmt_blocks=2, rmt_hz=32_000_000, spi_hz=48_000_000, ram_bytes=48 * KIB
    ),
    "ESP32C2": Board(spi_hz=40_000_000, ram_bytes=48 * KIB),
}
OTHER_BOARD = Board(ram_bytes=48 * KIB)


@dataclass(frozen=True, kw_only=True)
class RmtUser:
    """A one-wire output, or something else in the YAML that takes RMT memory."""

    name: str
    symbols: int | None = None
    """None for a share of what the others leave."""
    use_dma: bool = False
    frame_bytes: int = 0

    def least_blocks(self, board: Board) -> int:
        """Return the blocks that it cannot do without."""
        if self.use_dma or self.symbols is None:
            return 1
        return math.ceil(self.symbols / board.block_symbols)


def share_rmt(
    variant: str, outputs: Sequence[RmtUser], others: Sequence[RmtUser]
) -> list[int]:
    """Return each output's symbols. A bigger buffer rides out more Wi-Fi activity."""
    if not outputs:
        return []
    board = BOARDS.get(variant, OTHER_BOARD)
    _check_rmt(variant, board, outputs, others)
    spare = board.rmt_blocks - sum(u.least_blocks(board) for u in (*outputs, *others))
    symbols = [
        user.symbols or (DMA_SYMBOLS if user.use_dma else board.block_symbols)
        for user in outputs
    ]
    sharing = [i for i, u in enumerate(outputs) if not (u.symbols or u.use_dma)]
    sharing.sort(key=lambda index: -outputs[index].frame_bytes)
    for turn in range(spare if sharing else 0):
        symbols[sharing[turn % len(sharing)]] += board.block_symbols
    return symbols


def _check_rmt(
    variant: str, board: Board, outputs: Sequence[RmtUser], others: Sequence[RmtUser]
) -> None:
    if not board.rmt_blocks:
        able = [name for name, other in BOARDS.items() if other.rmt_blocks]
        raise ConfigError(
            f"pixel_link cannot drive one-wire chips on the {variant}. Use a clocked "
            f"chip, or one of {', '.join(able)}."
        )
    if len(outputs) > board.rmt_blocks:
        raise ConfigError(
            f"The {variant} drives at most {board.rmt_blocks} one-wire outputs, and "
            f"{len(outputs)} are listed. Chain some strips on one pin, or move them to "
            "another controller."
        )
    for user in outputs:
        _check_request(variant, board, user)
    users = (*outputs, *others)
    if len(with_dma := [user.name for user in users if user.use_dma]) > 1:
        raise ConfigError(
            f"Only one RMT channel has DMA, and {' and '.join(with_dma)} ask for it. "
            "Keep 'use_dma' on the longest strip alone."
        )
    if sum(user.least_blocks(board) for user in users) <= board.rmt_blocks:
        return
    size = board.block_symbols
    needs = ", ".join(f"{u.name}: {u.least_blocks(board) * size}" for u in users)
    if each := board.rmt_blocks // len(users) * size:
        advice = (
            f"'rmt_symbols: {each}' on each fits. Leave it out of pixel_link's "
            "outputs, and they share what is left."
        )
    else:
        advice = f"Remove {len(users) - board.rmt_blocks} of them."
    raise ConfigError(
        f"The {variant} has {board.rmt_blocks * size} RMT symbols in blocks of {size}, "
        f"which is too few ({needs}). {advice}"
    )


def _check_request(variant: str, board: Board, user: RmtUser) -> None:
    if user.use_dma and not board.has_dma:
        raise ConfigError(
            f"The {variant} has no DMA for RMT. Remove 'use_dma' from {user.name}."
        )
    most = MOST_DMA_SYMBOLS if user.use_dma else math.inf
    if user.symbols is not None and (
        user.symbols % 2 or not board.block_symbols <= user.symbols <= most
    ):
        raise ConfigError(
            f"Set 'rmt_symbols' of {user.name} to an even number of at least "
            f"{board.block_symbols} (with DMA, at most {MOST_DMA_SYMBOLS}), or leave "
            "it out."
        )


def share_spi(
    variant: str, outputs: Sequence[str], hosts: int, taken: dict[int, str]
) -> list[int]:
    """Return the index of a hardware SPI host for each clocked output."""
    free = [index for index in range(hosts) if index not in taken]
    if len(outputs) <= len(free):
        return free[: len(outputs)]
    users = ", ".join((*taken.values(), *outputs))
    advice = "Chain the strips on one output, or move one to another controller."
    if taken:
        advice += " A bus under 'spi:' frees its own with 'interface: software'."
    raise ConfigError(
        f"Each clocked output needs a hardware SPI bus to itself. The {variant} has "
        f"{hosts}, which is too few for {users}. {advice}"
    )
