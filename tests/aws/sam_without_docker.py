"""SAM CLI with one part replaced: where it would start a container, SAM's emulator runs the binary on this machine."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from http.client import HTTPConnection
from pathlib import Path
from unittest.mock import MagicMock

import samcli
import system
from samcli.cli.main import cli
from samcli.local.docker.container_client_factory import ContainerClientFactory
from samcli.local.lambdafn.runtime import WarmLambdaRuntime

EMULATOR = Path(samcli.__file__).parent / "local/rapid" / f"aws-lambda-rie-{os.uname().machine.replace('aarch', 'arm')}"
sandboxes, starting = {}, threading.Lock()


class Sandbox:
    def __init__(self, function):
        self.port, self.busy = system.free_port(), threading.Lock()
        host = os.environ["CONTAINER_ADDRESS"]
        variables = {name: v.replace("host.docker.internal", host) for name, v in function.env_vars.resolve().items()}
        command = [EMULATOR, "--runtime-interface-emulator-address", f"127.0.0.1:{self.port}"]
        command += ["--runtime-api-address", f"127.0.0.1:{system.free_port()}", f"{function.code_abs_path}/bootstrap"]
        self.process = subprocess.Popen(command, env=variables, start_new_session=True)
        while not system.listens(self.port):
            if self.process.poll() is not None:
                raise RuntimeError(f"the emulator of {function.name} did not start")
            time.sleep(0.01)

    def invoke(self, event):
        with self.busy:
            connection = HTTPConnection("127.0.0.1", self.port)
            connection.request("POST", "/2015-03-31/functions/function/invocations", event.encode())
            return json.load(connection.getresponse())


def invoke(_runtime, function, event, *_, stdout, **__):
    with starting:
        if function.name not in sandboxes:
            sandboxes[function.name] = Sandbox(function)
    stdout.write_str(json.dumps(sandboxes[function.name].invoke(event)))


def stop(*_):
    for sandbox in sandboxes.values():
        os.killpg(sandbox.process.pid, signal.SIGTERM)
    sandboxes.clear()


ContainerClientFactory.create_client = staticmethod(MagicMock)
WarmLambdaRuntime.invoke = invoke
signal.signal(signal.SIGTERM, lambda *_: sys.exit())
try:
    cli(prog_name="sam")
finally:
    stop()
