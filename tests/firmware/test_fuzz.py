"""A short seeded fuzz of the frame assembler, under ASan and UBSan."""

from pathlib import Path
import subprocess

from tests.virtual.component import COMPONENT

ROUNDS = 5000
OUTCOMES = {"shown", "malformed", "protocol", "session", "sequence", "incomplete"}


def test_no_crash_no_stray_write_and_no_partial_frame(tmp_path):
    program = tmp_path / "fuzz_frames"
    subprocess.run(
        [
            *("g++", "-std=gnu++20", "-O1", "-Wall", "-Wextra", "-Werror"),
            *("-fsanitize=address,undefined", "-fno-sanitize-recover=all"),
            # Older ASan runtimes collide with a randomly placed program.
            "-no-pie",
            f"-I{COMPONENT}",
            Path(__file__).with_name("fuzz_frames.cpp"),
            COMPONENT / "frame_assembler.cpp",
            COMPONENT / "base64_reader.cpp",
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
        assert {line.split()[0] for line in result.stdout.splitlines()} == OUTCOMES
