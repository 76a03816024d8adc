"""Lambda's side of the Runtime API, for one process: starts it, hands it events and measures it."""

import json
import os
import select
import signal
import socket
import time
from pathlib import Path


def read_message(reader):
    """The first line, headers and body of an HTTP message. Nothing once the peer has closed."""
    first, headers = reader.readline(), {}
    if not first:
        return None
    while line := reader.readline().strip():
        name, _, value = line.partition(b":")
        headers[name.lower()] = value.strip()
    if headers.get(b"transfer-encoding") != b"chunked":
        return first, headers, reader.read(int(headers.get(b"content-length", 0)))
    body = b""
    while size := int(reader.readline(), 16):
        body += reader.read(size + 2)[:-2]
    reader.readline()
    return first, headers, body


class Sandbox:
    def __init__(self, command, variables):
        self.server = socket.create_server(("127.0.0.1", 0))
        self.server.settimeout(60)
        self.connections = {}
        variables = variables | {
            "AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{self.server.getsockname()[1]}",
            "AWS_LAMBDA_FUNCTION_NAME": "bench",
            "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "512",
            "AWS_LAMBDA_FUNCTION_VERSION": "$LATEST",
            "AWS_LAMBDA_LOG_STREAM_NAME": "bench",
            "AWS_LAMBDA_LOG_GROUP_NAME": "bench",
        }
        silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
        self.started = time.perf_counter()
        self.pid = os.posix_spawn(command[0], command, variables, file_actions=silence)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        for connection in [*self.connections, self.server]:
            connection.close()

    def invoke(self, event, may_fail=False):
        """Gives the function's result. `self.replied` is when it came."""
        connection, _ = self._request(b"GET")
        deadline = int(time.time() * 1000) + 60_000
        head = (
            f"HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: {len(event)}\r\n"
            f"lambda-runtime-aws-request-id: bench\r\nlambda-runtime-deadline-ms: {deadline}\r\n"
            "lambda-runtime-invoked-function-arn: arn:aws:lambda:us-east-1:000000000000:function:bench\r\n\r\n"
        )
        connection.sendall(head.encode() + event)
        connection, (first, _, result) = self._request(b"POST")
        self.replied = time.perf_counter()
        connection.sendall(b"HTTP/1.1 202 Accepted\r\ncontent-length: 0\r\n\r\n")
        assert may_fail or b"/response" in first, f"the function failed: {result}"
        return json.loads(result)

    def _request(self, method):
        while True:
            ready, _, _ = select.select([self.server, *self.connections], [], [], 60)
            assert ready, "the function does not answer"
            if ready[0] is self.server:
                connection, _ = self.server.accept()
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self.connections[connection] = connection.makefile("rb")
            elif message := read_message(self.connections[ready[0]]):
                assert message[0].startswith(method), f"unexpected {message[0]}: {message[2]}"
                return ready[0], message
            else:
                del self.connections[ready[0]]

    def cold_ms(self):
        return (self.replied - self.started) * 1000

    def cpu_ms(self):
        """Time on a processor so far, over all threads."""
        return (
            sum(int(task.read_text().split()[0]) for task in Path(f"/proc/{self.pid}/task").glob("*/schedstat")) / 1e6
        )

    def peak_mb(self):
        return int(Path(f"/proc/{self.pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
