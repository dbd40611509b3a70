import pytest

from tests.virtual import OutputSpec, VirtualController

from .client import Client
from .esphome_cli import UserFolder


@pytest.fixture
def boot(tmp_path, socket_enabled):
    """Start controllers, and check afterwards that no strip saw a fault."""
    controllers = []

    def start(*outputs: OutputSpec, **options) -> VirtualController:
        controller = VirtualController(list(outputs), state_dir=tmp_path, **options)
        controllers.append(controller)
        controller.start()
        return controller

    yield start
    for controller in controllers:
        controller.kill()
    assert [f for each in controllers for s in each.strips for f in s.faults] == []


@pytest.fixture
async def connect(boot):
    """Connect clients that have read the description."""
    clients = []

    async def open_client(controller, name="pixel_segments", describe=True) -> Client:
        client = Client(controller, name)
        clients.append(client)
        await client.connect()
        if describe:
            await client.describe()
        return client

    yield open_client
    for client in clients:
        await client.api.disconnect(force=True)


@pytest.fixture(scope="session")
def user(tmp_path_factory) -> UserFolder:
    return UserFolder(tmp_path_factory.mktemp("user"))
