"""Static files and Plotly's script: fingerprinted, compressed once, cached for good."""

import gzip
import hashlib
from functools import lru_cache
from pathlib import Path

import brotli
import plotly
from flask import Response, abort, request
from werkzeug.http import parse_accept_header

_PACKAGE = Path(__file__).parents[1]
ROOT = _PACKAGE if (_PACKAGE / "templates" / "base.html").exists() else _PACKAGE.parent  # wheel or checkout

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_FILES = {path.name: path for path in (ROOT / "static").iterdir() if path.suffix in _TYPES}
_FILES["plotly.min.js"] = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"


def best_encoding() -> str | None:
    return _best_encoding(request.headers.get("Accept-Encoding", "")[:100])


@lru_cache(maxsize=32)
def _best_encoding(header: str) -> str | None:
    return parse_accept_header(header).best_match(("br", "gzip"))


def compress(body: bytes, encoding: str, level: int) -> bytes:
    packed: bytes = brotli.compress(body, quality=level) if encoding == "br" else gzip.compress(body, level)
    return packed


@lru_cache(maxsize=32)
def _fingerprint(name: str) -> str:
    with _FILES[name].open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:12]


@lru_cache(maxsize=64)
def _packed(name: str, encoding: str) -> bytes:
    return compress(_FILES[name].read_bytes(), encoding, 5)


@lru_cache(maxsize=64)
def asset(prefix: str, name: str) -> str:
    return f"{prefix}/static/{name}?v={_fingerprint(name)}"


def serve(name: str) -> Response:
    if name not in _FILES:
        abort(404)
    encoding, version = best_encoding(), _fingerprint(name)
    body = _packed(name, encoding) if encoding else _FILES[name].read_bytes()
    response = Response(body, mimetype=_TYPES[_FILES[name].suffix])
    if encoding:
        response.content_encoding = encoding
    lifetime = "max-age=31536000, immutable" if request.args.get("v") == version else "max-age=86400"
    response.headers["Cache-Control"] = f"public, {lifetime}"
    response.set_etag(version, weak=True)
    response.make_conditional(request)
    return response
