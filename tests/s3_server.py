"""An S3 server on loopback, with dummy keys, in which a test can make chosen requests fail."""

import io
import logging
import os
import threading
from contextlib import contextmanager

import pytest

SECRET = "dummy-secret-3f9a"
ENVIRONMENT = {
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "AWS_DEFAULT_REGION": "us-east-1",
    "NO_PROXY": "127.0.0.1",
    "no_proxy": "127.0.0.1",
}


class Server:
    """moto takes any keys, so they are checked here: "writer" may do all, and "reader" may only read.

    `fault` is asked about each request's method and path. It gives "before" to refuse the request, or
    "after" to carry it out and still report a failure.
    """

    def __init__(self, app):
        self._app, self._lock = app, threading.Lock()
        self.fault, self.port = lambda _method, _path: None, None

    def options(self, key="writer"):
        return {"key": key, "secret": SECRET, "endpoint_url": f"http://127.0.0.1:{self.port}"}

    def __call__(self, request, respond):
        request["wsgi.input"] = io.BytesIO(
            request["wsgi.input"].read(int(request.get("CONTENT_LENGTH") or 0))
        )
        method, signed = request["REQUEST_METHOD"], request.get("HTTP_AUTHORIZATION", "")
        if "=writer/" not in signed and "=reader/" not in signed:
            return _refusal(
                method, respond, "InvalidAccessKeyId", f"There is no key with the secret {SECRET}"
            )
        if "=reader/" in signed and method not in ("GET", "HEAD"):
            return _refusal(method, respond, "AccessDenied", "Access Denied")
        with self._lock:
            if (fault := self.fault(method, request["PATH_INFO"])) is None:
                return self._app(request, respond)
            if fault == "after":
                list(self._app(request, lambda *_: None))
        return _refusal(method, respond, "AccessDenied", "An injected failure")


def _refusal(method, respond, code, message):
    body = f"<Error><Code>{code}</Code><Message>{message}</Message></Error>".encode() * (method != "HEAD")
    respond("403 Forbidden", [("Content-Type", "application/xml"), ("Content-Length", str(len(body)))])
    return [body]


@contextmanager
def serving():
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("AWS_")]:
            patch.delenv(name)
        for name, value in ENVIRONMENT.items():
            patch.setenv(name, value)
        from moto.moto_server.werkzeug_app import create_backend_app
        from werkzeug.serving import make_server

        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        server = Server(create_backend_app("s3"))
        listener = make_server("127.0.0.1", 0, server, threaded=True)
        server.port = listener.server_port
        (thread := threading.Thread(target=listener.serve_forever, args=(0.05,))).start()
        try:
            yield server
        finally:
            listener.shutdown()
            thread.join()
