"""Where the form listens, and the link by which guests reach it. No host is ever contacted."""

import os
import socket
from ipaddress import ip_address
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

import psutil

from menusel.planning.model.errors import InputError

Reach = Literal["public", "network", "internet", "computer"]
"""Who can open a link. It is "internet" if this machine's own address is a public one."""

_EVERY_ADDRESS = "0.0.0.0"
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "bridge", "tun", "utun", "wg")


class Link(NamedTuple):
    url: str
    reach: Reach


def bind_address() -> str:
    return os.environ.get("MENUSEL_REPLIES_ADDRESS") or _EVERY_ADDRESS


def usual_public_address() -> str:
    return os.environ.get("MENUSEL_REPLIES_URL", "").strip().rstrip("/")


def link_to(token: str, port: int, public_address: str) -> Link:
    if public_address:
        return Link(f"{public_address}/reply/{token}", "public")
    host = bind_address()
    if host in (_EVERY_ADDRESS, "::"):
        host = _network_address()
    written = f"[{host}]" if ":" in host else host
    return Link(f"http://{written}:{port}/reply/{token}", _reach(host))


def checked_public_address(typed: str) -> str:
    """An address as it begins a link, or nothing if none was typed. Raises InputError."""
    if not (address := typed.strip()):
        return ""
    if "://" not in address:
        address = f"https://{address}"
    try:
        parts = urlsplit(address)
        is_whole = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_whole = False
    if not is_whole or any(char.isspace() or char in '?#@<>"`' for char in address):
        raise InputError(f"“{typed}” is not a web address. Type one like https://rsvp.example.org.")
    return address.rstrip("/")


def _network_address() -> str:
    """This machine's address on its network. Those of containers and tunnels come last."""
    running = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), each.address)
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in running and each.family == socket.AF_INET
        if not (ip_address(each.address).is_loopback or ip_address(each.address).is_link_local)
    ]
    return min(found, key=lambda pair: pair[0])[1] if found else "127.0.0.1"


def _reach(host: str) -> Reach:
    try:
        address = ip_address(host)
    except ValueError:
        return "computer" if host == "localhost" else "network"
    if address.is_loopback:
        return "computer"
    return "internet" if address.is_global else "network"
