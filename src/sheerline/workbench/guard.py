"""What every request must pass: it comes from our own page on this machine, and is not too large or too deep."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.nesting import check_nesting, json_text

TOO_LARGE = (
    f"That file is larger than the limit of {limits.UPLOAD_BYTES / 1e6:g} MB for an upload. "
    "Use a smaller one, or copy it into the workbench's folder and open it from there."
)

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?")
_LONGEST_MESSAGE = 8 * limits.TOML_BYTES
"""Two boat files, as JSON."""
_HEADERS = {
    # Plotly writes styles into the page, and compiles the code of its WebGL plots.
    "Content-Security-Policy": "default-src 'none'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def refusal(path: str, headers: Headers) -> tuple[int, str] | None:
    """The status and the reason, if a request must not be served."""
    host = headers.get("host", "").lower()
    if not _LOOPBACK.fullmatch(host):
        return 403, "The workbench answers only at 127.0.0.1 or localhost."
    if headers.get("origin", f"http://{host}") != f"http://{host}":
        return 403, "The workbench answers only its own page."
    length = headers.get("content-length", "0")
    if "transfer-encoding" in headers or not re.fullmatch(r"[0-9]{1,20}", length):
        return 411, "A request must state its length."
    if path.startswith("/upload/"):
        return (413, TOO_LARGE) if int(length) > limits.UPLOAD_BYTES else None
    return (413, "That request is too large.") if int(length) > _LONGEST_MESSAGE else None


def _replaying(body: bytes, receive: Receive) -> Receive:
    """Gives once more a body that has been read, and then whatever follows it."""
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def again() -> Message:
        return unread.pop() if unread else await receive()

    return again


class Guard:
    """Refuses what `refusal` names, and tells the browser to load nothing from elsewhere."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refused = refusal(scope["path"], Headers(scope=scope)) if scope["type"] == "http" else None
        if not refused and scope["type"] == "http" and not scope["path"].startswith("/upload/"):
            try:
                body = await Request(scope, receive).body()
                receive = _replaying(body, receive)
                check_nesting(json_text(body), "That request")
            except InputError as error:
                refused = 400, str(error)
            except ClientDisconnect:
                return
        answer = JSONResponse({"error": refused[1]}, refused[0]) if refused else self._app
        await answer(scope, receive, marked)
