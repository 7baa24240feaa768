import pytest

from cvrptw.ui.shell.access import Doorkeeper, is_local


@pytest.mark.parametrize(
    ("listening_on", "headers", "local"),
    [
        ("127.0.0.1", {"Host": "localhost:8501"}, True),
        ("::1", {"Host": "[::1]:8501"}, True),
        ("127.0.0.1", {"Host": "routes.example"}, False),
        ("127.0.0.1", {"Host": "localhost", "X-Forwarded-For": "192.0.2.1"}, False),
        ("127.0.0.1", {"Upgrade": "websocket"}, False),
        ("0.0.0.0", {"Host": "localhost"}, False),
        (None, {"Host": "localhost"}, False),
    ],
)
def test_who_counts_as_local(listening_on, headers, local):
    assert is_local(listening_on, headers) is local


def test_each_failure_doubles_the_wait_even_for_the_right_password():
    door = Doorkeeper()
    assert [door.refusal("guess", "secret", now) for now in (0, 1, 3)] == ["That is not the password."] * 3
    assert door.refusal("secret", "secret", 3) == "Too many wrong passwords. Try again in 4 s."
    assert door.refusal("secret", "secret", 7) is None
