"""Home Assistant's REST and websocket APIs."""

import asyncio
from collections.abc import Callable
from itertools import count
from typing import Any

import aiohttp


class ApiError(RuntimeError):
    """Home Assistant refused a request."""


class Client:
    """One user's connection."""

    def __init__(self, url: str, token: str = "") -> None:
        self.url = url
        self.token = token
        self._session: aiohttp.ClientSession | None = None
        self._socket: aiohttp.ClientWebSocketResponse | None = None
        self._reader: asyncio.Task | None = None
        self._ids = count(1)
        self._replies: dict[int, asyncio.Future] = {}
        self._subscribers: dict[int, Callable[[Any], None]] = {}

    async def request(self, method: str, path: str, **options: Any) -> Any:
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        async with self._open().request(
            method, self.url + path, headers=headers, **options
        ) as response:
            if not response.ok:
                raise ApiError(f"{path}: {response.status} {await response.text()}")
            is_json = response.content_type == "application/json"
            return await (response.json() if is_json else response.text())

    async def get(self, path: str) -> Any:
        return await self.request("GET", path)

    async def post(self, path: str, body: Any = None) -> Any:
        return await self.request("POST", path, json=body or {})

    async def connect(self) -> None:
        """Open the websocket."""
        socket = self._socket = await self._open().ws_connect(
            f"{self.url}/api/websocket", max_msg_size=0
        )
        await socket.receive_json()
        await socket.send_json({"type": "auth", "access_token": self.token})
        if (answer := await socket.receive_json())["type"] != "auth_ok":
            raise ApiError(answer["message"])
        self._reader = asyncio.create_task(self._read(socket))

    async def disconnect(self) -> None:
        if self._socket is not None:
            await self._socket.close()
        if self._reader:
            await self._reader
        if self._session:
            await self._session.close()
        self._session = self._socket = self._reader = None
        self._subscribers.clear()

    async def ws(self, command: str, /, **fields: Any) -> Any:
        """Send a websocket command, and return its result."""
        return await self._send(next(self._ids), command, fields)

    async def subscribe(
        self, command: str, on_event: Callable[[Any], None], /, **fields: Any
    ) -> int:
        """Return the id that `unsubscribe_events` takes as its `subscription`."""
        number = next(self._ids)
        self._subscribers[number] = on_event
        await self._send(number, command, fields)
        return number

    async def call(self, action: str, entity_id: Any = None, /, **data: Any) -> None:
        """Call `domain.action`, and wait until it is done."""
        domain, service = action.split(".")
        if entity_id:
            data["entity_id"] = entity_id
        await self.ws("call_service", domain=domain, service=service, service_data=data)

    async def state(self, entity_id: str) -> dict[str, Any]:
        return await self.get(f"/api/states/{entity_id}")

    def _open(self) -> aiohttp.ClientSession:
        if self._session is None:
            # The default resolver starts a thread that outlives the session.
            connector = aiohttp.TCPConnector(resolver=aiohttp.ThreadedResolver())
            self._session = aiohttp.ClientSession(connector=connector)
        return self._session

    async def _send(self, number: int, command: str, fields: dict[str, Any]) -> Any:
        if self._reader is None or self._reader.done():
            raise ConnectionError("The websocket is closed")
        reply = self._replies[number] = asyncio.get_running_loop().create_future()
        await self._socket.send_json({**fields, "id": number, "type": command})
        answer = await reply
        if "error" in answer:
            raise ApiError(f"{command}: {answer['error']}")
        return answer.get("result")

    async def _read(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        async for received in socket:
            if received.type is not aiohttp.WSMsgType.TEXT:
                break
            message = received.json()
            if message["type"] == "event":
                self._subscribers[message["id"]](message["event"])
            elif not (reply := self._replies.pop(message["id"])).cancelled():
                reply.set_result(message)
        while self._replies:
            if not (reply := self._replies.popitem()[1]).cancelled():
                reply.set_exception(ConnectionError("The websocket has closed"))
