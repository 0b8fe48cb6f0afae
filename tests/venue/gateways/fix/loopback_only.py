"""A QuickFIX acceptor listens on every interface and has no setting for it, so its process gets another `bind`."""

import os
import socket
import subprocess

_BIND = """
#include <netinet/in.h>
#include <sys/syscall.h>
#include <unistd.h>

int bind(int socket, const struct sockaddr *address, socklen_t length) {
    struct sockaddr_in local;
    if (address->sa_family == AF_INET) {
        local = *(const struct sockaddr_in *) address;
        local.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        address = (const struct sockaddr *) &local;
    }
    return syscall(SYS_bind, socket, address, length);
}
"""


def loopback_environment(folder):
    """It needs a C compiler, as installing QuickFIX does."""
    library = folder / "loopback.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=_BIND, text=True, check=True)
    return os.environ | {"LD_PRELOAD": str(library)}


def require_loopback():
    """In that process, before anything listens."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.2", 0))
        if probe.getsockname()[0] != "127.0.0.1":
            raise SystemExit("QuickFIX would listen beyond loopback")
