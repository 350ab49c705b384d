"""Outside services that misbehave, on loopback. Each yields its port."""

import socket
import socketserver
import threading
from contextlib import contextmanager, suppress

HTTP_HEAD = b"HTTP/1.1 200 OK\r\nContent-Length: 100000\r\n\r\n"


@contextmanager
def serving(talk):
    """`talk(connection, ended)` is called for each connection; `ended` is set when the block is left."""
    ended = threading.Event()

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            with suppress(OSError):
                talk(self.request, ended)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            ended.set()
            server.shutdown()


def silent():
    """Accepts, and says nothing."""
    return serving(lambda connection, ended: ended.wait())


def trickling(start=HTTP_HEAD):
    """Says `start`, and then a byte at a time for ever, too often for a socket's timeout to notice."""

    def talk(connection, ended):
        connection.sendall(start)
        while not ended.wait(0.02):
            connection.sendall(b"x")

    return serving(talk)


def answering(answer):
    """Hears a request, and gives this answer."""

    def talk(connection, ended):
        connection.recv(1 << 16)
        connection.sendall(answer)
        connection.shutdown(socket.SHUT_WR)
        while connection.recv(1 << 16):
            pass

    return serving(talk)


@contextmanager
def refusing():
    """The port is ours, and nothing listens on it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]
