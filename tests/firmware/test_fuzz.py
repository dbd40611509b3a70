"""Short seeded fuzzes of the frame assembler and the queue, under ASan and UBSan."""

from pathlib import Path
import subprocess

import pytest

from tests.virtual.component import COMPONENT

ROUNDS = 5000
OUTCOMES = {
    "fuzz_frames": {
        "shown",
        "malformed",
        "protocol",
        "session",
        "sequence",
        "incomplete",
    },
    "fuzz_queue": {
        "due",
        "past",
        "far",
        "full",
        "wrapped",
        "session",
        "malformed",
        "sequence",
    },
}
SOURCES = ("frame_assembler", "frame_queue", "timed_receiver", "base64_reader")


@pytest.mark.parametrize("fuzzer", OUTCOMES)
def test_no_crash_no_stray_write_and_no_partial_frame(tmp_path, fuzzer):
    program = tmp_path / fuzzer
    subprocess.run(
        [
            *("g++", "-std=gnu++20", "-O1", "-Wall", "-Wextra", "-Werror"),
            *("-fsanitize=address,undefined", "-fno-sanitize-recover=all"),
            # Older ASan runtimes collide with a randomly placed program.
            "-no-pie",
            f"-I{COMPONENT}",
            Path(__file__).with_name(f"{fuzzer}.cpp"),
            *(COMPONENT / f"{name}.cpp" for name in SOURCES),
            f"-o{program}",
        ],
        check=True,
    )
    for seed in (1, 2, 3):
        result = subprocess.run(
            [program, str(seed), str(ROUNDS)],
            # The leak checker needs ptrace, which containers often forbid.
            env={"ASAN_OPTIONS": "detect_leaks=0"},
            capture_output=True,
            text=True,
            check=False,
        )
        assert result.returncode == 0, result.stdout + result.stderr
        assert {line.split()[0] for line in result.stdout.splitlines()} >= OUTCOMES[
            fuzzer
        ]
