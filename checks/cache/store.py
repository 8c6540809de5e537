"""A folder of sealed files. Whatever is damaged, or was sealed with another key, is not there."""

import hmac
import os
import time
import zlib
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

FORMAT = "v1"
KEY_VARIABLE = "SELFISHPACK_CACHE_KEY"
_SEAL_BYTES = 32
_DAY, _DAYS_KEPT = 86_400, 30


class Store:
    """Files are replaced whole, so runs may share it. A store that cannot be used stays empty."""

    def __init__(self) -> None:
        self.folder = Path()
        self._key = b""
        with suppress(OSError, RuntimeError):  # there may be no home
            home = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
            self.folder = Path(home, "selfishpack", FORMAT).absolute()
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._key = os.fsencode(os.environ.get(KEY_VARIABLE, "")) or self._own_key()
            self._tidy()

    def _own_key(self) -> bytes:
        """Random bytes, and the identity of the file that holds them, which no copy shares."""
        file = self.folder / "key"
        if not file.is_file():
            _replace(file, os.urandom(32))
        status = file.stat()
        if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o077):
            _replace(file, os.urandom(32))
            status = file.stat()
        with file.open("rb") as secret:
            return f"{status.st_ino} {status.st_ctime_ns} ".encode() + secret.read(32)

    def _tidy(self) -> None:
        """Once a day, remove what has not been used for a month."""
        marker, now = self.folder / "tidied", time.time()
        if marker.exists() and marker.stat().st_mtime > now - _DAY:
            return
        marker.touch()
        for file in self.folder.glob("??/*"):
            with suppress(OSError):
                if file.stat().st_mtime < now - _DAYS_KEPT * _DAY:
                    file.unlink()

    def _path(self, name: str) -> Path:
        digest = sha256(os.fsencode(name)).hexdigest()
        return self.folder / digest[:2] / digest[2:40]

    def _seal(self, name: str, packed: bytes) -> bytes:
        return hmac.digest(self._key, sha256(os.fsencode(name)).digest() + packed, "sha256")

    def read(self, name: str) -> bytes | None:
        with suppress(OSError):
            if self._key and (path := self._path(name)).is_file():
                content = path.read_bytes()
                seal, packed = content[:_SEAL_BYTES], content[_SEAL_BYTES:]
                if hmac.compare_digest(seal, self._seal(name, packed)):
                    with suppress(OSError):
                        os.utime(path)
                    return zlib.decompress(packed)
        return None

    def write(self, name: str, content: bytes) -> None:
        if self._key:
            packed = zlib.compress(content, 1)
            with suppress(OSError):
                self._path(name).parent.mkdir(exist_ok=True)
                _replace(self._path(name), self._seal(name, packed) + packed)

    def remove(self, name: str) -> None:
        if self._key:
            with suppress(OSError):
                self._path(name).unlink()


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f"draft-{os.urandom(6).hex()}")
    try:
        draft.touch(mode=0o600, exist_ok=False)
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
