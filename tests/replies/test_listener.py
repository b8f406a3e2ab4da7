"""The second listener of a real server, on loopback."""

import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from types import SimpleNamespace

import httpx
import psutil
import pytest
from msgspec.structs import replace

from menusel.planning.model.errors import InputError
from menusel.planning.replies.invitations import with_link_closed
from menusel.replies import addresses
from menusel.replies.listener import Listener, ListenerError
from menusel.storage.replies import Replies
from menusel.storage.store import Store
from tests.browser.driver import Server
from tests.replies.asking import asking, person, send


def listening(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    return {each.laddr.port for each in sockets if each.status == psutil.CONN_LISTEN}


def test_it_stays_off_while_no_form_is_open(data_folder):
    Store().create(with_link_closed(asking(), closed=True))
    with Server(data_folder) as server:
        assert listening(server) == {server.port}


def test_the_second_port_serves_nothing_of_the_planners(data_folder):
    saved = Store().create(asking())
    token = saved.event.invitation.token
    paths = ["", "guests", f"?event={saved.id}", f"plan?event={saved.id}", "index.html", "reply/"]
    paths += ["_stcore/health", "_stcore/host-config", "_stcore/stream", "favicon.png", "media/x"]
    paths += [f"{route}/{saved.id}" for route in ("reply", "yours", "change")]
    paths += [f"yours/{token}", f"reply/{token}/", "reply/..%2F_stcore%2Fhealth"]
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
    with Server(data_folder) as server, httpx.Client(trust_env=False) as client:
        assert listening(server) == {server.port, Replies().port()}
        second = f"http://127.0.0.1:{Replies().port()}"
        pages = [client.get(f"{second}/{path}") for path in paths]
        pages.append(client.get(f"{second}/_stcore/stream", headers=upgrade))
        assert {page.status_code for page in pages} == {404}
        assert len({page.text for page in pages}) == 1
        form = client.get(f"{second}/reply/{token}")
        assert (form.status_code, saved.id in form.text, "Ada" in form.text) == (200, False, False)


def test_no_acknowledged_reply_is_lost_to_edits_or_to_a_kill(data_folder):
    saved = Store().create(asking())
    token, server = saved.event.invitation.token, Server(data_folder)
    acknowledged, halfway = [], threading.Event()

    def answer(number):
        try:
            if send(port, token, person(f"No {number}x", "vegan"), key=f"{number:032}"):
                acknowledged.append(number)
        except (OSError, HTTPException):
            return
        if len(acknowledged) >= 200:
            halfway.set()

    def edit_until(is_done):
        nonlocal saved
        while not is_done():
            saved = Store().save(saved, replace(saved.event, date=str(saved.revision)))
            threading.Event().wait(0.02)

    def stored():
        return sorted(int(reply.name[3:-1]) for reply in Replies().to_event(saved.id))

    with ThreadPoolExecutor(50) as clients:
        with server:
            port = Replies().port()
            sent = [clients.submit(answer, number) for number in range(500)]
            edit_until(lambda: halfway.is_set() or all(each.done() for each in sent))
        for each in sent:
            each.result()
        assert 200 <= len(acknowledged) < 500
        assert set(stored()) >= set(acknowledged)
        with server:
            sent = [clients.submit(answer, n) for n in set(range(500)) - set(acknowledged)]
            edit_until(lambda: all(each.done() for each in sent))
    assert sorted(acknowledged) == stored() == list(range(500))
    assert Store().load(saved.id) == saved


def test_a_port_that_is_taken_is_explained_and_not_swapped_for_another():
    with socket.create_server(("127.0.0.1", 0)) as other:
        Replies().set_port(port := other.getsockname()[1])
        with pytest.raises(ListenerError, match=f"Port {port} .* MENUSEL_REPLIES_PORT"):
            Listener().start()
    assert Replies().port() == port


@pytest.mark.parametrize(
    ("interfaces", "url", "reach"),
    [
        (
            {"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.0.2.7"},
            "192.0.2.7",
            "network",
        ),
        ({"lo": "127.0.0.1", "eth0": "169.254.3.4"}, "127.0.0.1", "computer"),
    ],
)
def test_the_link_has_this_machines_address_on_its_network(monkeypatch, interfaces, url, reach):
    """The interfaces are made up, and nothing is bound or sent."""
    cards = {n: [SimpleNamespace(family=socket.AF_INET, address=a)] for n, a in interfaces.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: cards)
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: dict.fromkeys(cards, SimpleNamespace(isup=1))
    )
    monkeypatch.delenv("MENUSEL_REPLIES_ADDRESS")
    assert addresses.link_to("t", 8600, "") == (f"http://{url}:8600/reply/t", reach)


def test_a_public_address_is_checked_and_begins_the_link():
    address = addresses.checked_public_address(" rsvp.example.org/party/ ")
    assert addresses.link_to("t", 1, address) == (
        "https://rsvp.example.org/party/reply/t",
        "public",
    )
    for typed in ("javascript:alert(1)", "ftp://example.org", "a b", "https://", "x.org/?a=1"):
        with pytest.raises(InputError, match="not a web address"):
            addresses.checked_public_address(typed)
