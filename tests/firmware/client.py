"""A client for the link protocol, written from docs/protocol.md alone."""

import base64
import json
import struct

from aioesphomeapi import APIClient

from tests.virtual import VirtualController

FIRST, LAST, KEEP = 1, 2, 4
WHOLE = FIRST | LAST
PATIENCE_S = 20


def record(output: int, data: bytes, offset: int = 0, flags: int = 1) -> bytes:
    return struct.pack("<BBHI", output, flags, len(data), offset) + data


def error_code(answer) -> str | None:
    if answer is None or answer.success:
        return None
    return answer.error_message.partition(": ")[0]


class Client:
    def __init__(self, controller: VirtualController, name: str) -> None:
        self.api = APIClient(controller.host, controller.port, None, client_info=name)
        self.events: list[dict] = []

    async def connect(self) -> None:
        await self.api.connect(login=True)
        self.entities, actions = await self.api.list_entities_services()
        self.actions = {action.name: action for action in actions}

    async def call(self, action: str, *, answered: bool = True, **arguments):
        return await self.api.execute_service(
            self.actions[action],
            arguments,
            return_response=False if answered else None,
            timeout=PATIENCE_S,
        )

    async def describe(self) -> dict:
        answer = await self.call("pixel_link_describe")
        assert answer.success
        self.description = json.loads(answer.error_message)
        return self.description

    def subscribe(self) -> None:
        def take(call) -> None:
            if call.service == "pixel_link.presses":
                self.events.append(json.loads(call.data["presses"]))

        self.api.subscribe_service_calls(take)

    async def acknowledge(self, number: int) -> str | None:
        """Return the error's code, or None."""
        data = f"{self.description['session']} {number}"
        return error_code(await self.call("pixel_link_acknowledge", data=data))

    def message(
        self, *records: bytes, flags=WHOLE, frame=1, budget=0, session=None, protocol=1
    ) -> bytes:
        session = self.description["session"] if session is None else session
        header = struct.pack("<BBHII", protocol, flags, frame, session, budget)
        return header + b"".join(records)

    async def send_raw(self, data: bytes | str, *, answered: bool = True) -> str | None:
        """Return the error's code, or None."""
        text = data if isinstance(data, str) else base64.b64encode(data).decode()
        answer = await self.call("pixel_link_frame", answered=answered, data=text)
        return error_code(answer)

    async def send(self, *records: bytes, answered=True, **header) -> str | None:
        return await self.send_raw(self.message(*records, **header), answered=answered)

    async def show(self, data: bytes, output=0, *, lit=True, flags=0, budget=0) -> None:
        """Send one output's transmission, in the fullest messages that are allowed."""
        room = self.description["chunk_bytes"] - 20
        for offset in range(0, len(data), room):
            ends = (offset == 0) * FIRST | (offset + room >= len(data)) * LAST
            piece = record(output, data[offset : offset + room], offset, lit)
            assert await self.send(piece, flags=ends | flags, budget=budget) is None
