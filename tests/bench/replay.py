"""Stands between a function and the runner's services, and answers a repeated call from memory.

The embedded database is slower than DynamoDB and shares the processor, so its time would blur the function's own.
"""

import contextlib
import json
import multiprocessing
import socket
import ssl
import subprocess
import threading
from http.client import HTTPConnection
from urllib.parse import urlsplit

from sandbox import read_message

MOST_CONNECTIONS = 128


def make_certificates(folder):
    """An authority and a server certificate under it, RSA-2048 like those of AWS's endpoints."""

    def request(name, subject, *options):
        command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", subject]
        command += ["-keyout", folder / f"{name}.key", "-out", folder / f"{name}.pem", *options]
        subprocess.run(command, check=True, capture_output=True)

    request("authority", "/CN=Benchmark")
    extensions = ["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=critical,CA:FALSE"]
    request("server", "/CN=127.0.0.1", "-CA", folder / "authority.pem", "-CAkey", folder / "authority.key", *extensions)


def _question(target, headers, body):
    """What a reply depends on. A function's transaction holds new ids each time, and ends the same way."""
    if target.endswith(b"TransactWriteItems"):
        return headers[b"authorization"].split(b"/")[0]
    # The Rust SDK writes the members of a map in a different order in each process.
    return json.dumps(json.loads(body), sort_keys=True) if target else body


def _attend(connection, upstream, known):
    reader = connection.makefile("rb")
    while message := read_message(reader):
        first, headers, body = message
        target = headers.get(b"x-amz-target", b"")
        key = (first, target, _question(target, headers, body))
        reply = known.get(key)
        if reply is None:
            method, path, _ = first.decode().split()
            onward = HTTPConnection(upstream)
            onward.request(method, path, body, headers)
            answer = onward.getresponse()
            content = answer.read()
            head = f"HTTP/1.1 {answer.status} {answer.reason}\r\ncontent-type: {answer.getheader('content-type')}\r\n"
            reply = f"{head}content-length: {len(content)}\r\n\r\n".encode() + content
            known[key] = reply
        connection.sendall(reply)


def _serve(server, upstream, certificates):
    known, tls = {}, None
    if certificates:
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(certificates / "server.pem", certificates / "server.key")

    def attend():
        while True:
            with contextlib.suppress(OSError), server.accept()[0] as connection:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                _attend(tls.wrap_socket(connection, server_side=True) if tls else connection, upstream, known)

    # Started beforehand, so that no function waits for one.
    for _ in range(MOST_CONNECTIONS):
        threading.Thread(target=attend).start()
    threading.Event().wait()


@contextlib.contextmanager
def replay(services, certificates=None):
    """Yields the URL to use in place of `services`: over TLS if there is a folder of certificates."""
    server = socket.create_server(("127.0.0.1", 0))
    arguments = [server, urlsplit(services).netloc, certificates]
    process = multiprocessing.get_context("fork").Process(target=_serve, args=arguments, daemon=True)
    process.start()
    try:
        yield f"{'https' if certificates else 'http'}://127.0.0.1:{server.getsockname()[1]}"
    finally:
        process.kill()
