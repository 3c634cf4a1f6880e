"""The values of a FREE!ship file. Its binary and its text form hold the same ones in the same order, untagged."""

import math
import re
import struct
from abc import ABC, abstractmethod

from sheerline.formats.text import decode

SIGNATURE = "FREE!ship"
BINARY_START = struct.pack("<i", len(SIGNATURE)) + SIGNATURE.encode()

VERSIONS = (
    *("1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.65", "1.7", "1.8", "1.9", "1.91", "1.95", "1.98", "2.0"),
    *("2.01", "2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7+", "2.8+", "2.94+", "2.95+", "2.96+", "2.97+", "2.98+"),
    *("3.0+", "3.02+", "3.03+", "3.08+", "3.09+", "3.12+", "3.13+", "3.16+", "3.27+", "3.3+", "3.34+", "3.4", "4.2"),
    *("4.3", "4.6.2", "5.0"),
)
"""The label of each version, by its code."""


class Malformed(Exception):
    """The values are not those of a FREE!ship file. The message says how."""


class CutShort(Malformed):
    """They end too soon."""


class Values(ABC):
    """Reads one value after another."""

    @property
    @abstractmethod
    def place(self) -> str:
        """Where the last value lies, for a message."""

    @property
    @abstractmethod
    def left(self) -> int:
        """No more values than this remain."""

    @abstractmethod
    def integer(self) -> int: ...

    @abstractmethod
    def reals(self, count: int) -> tuple[float, ...]:
        """Numbers that belong together, as those of a point do. They may be infinite or NaN."""

    @abstractmethod
    def _byte(self) -> int: ...

    @abstractmethod
    def string(self) -> str: ...

    @abstractmethod
    def version(self) -> int:
        """Its code; `len(VERSIONS)` or more if it is unknown."""

    @abstractmethod
    def skip_picture(self) -> None: ...

    def finite(self, count: int) -> tuple[float, ...]:
        numbers = self.reals(count)
        if not all(map(math.isfinite, numbers)):
            raise Malformed("a number is not finite")
        return numbers

    def real(self) -> float:
        return self.finite(1)[0]

    def flag(self) -> bool:
        value = self._byte()
        if value not in (0, 1):
            raise Malformed(f"{value} stands where 0 or 1 should")
        return value == 1

    def below(self, limit: int, what: str) -> int:
        value = self.integer()
        if not 0 <= value < limit:
            raise Malformed(f"{what} is {value}, which is out of range")
        return value

    def count(self) -> int:
        """Of a list."""
        value = self.integer()
        if value < 0:
            raise Malformed(f"a list has {value} entries")
        if value > self.left:
            raise CutShort
        return value

    def skip(self, flags: int = 0, reals: int = 0) -> None:
        """So many flags, and then so many single numbers."""
        for _ in range(flags):
            self.flag()
        for _ in range(reals):
            self.reals(1)


class BinaryValues(Values):
    """Of a ``.fbm`` file: little-endian, with no padding."""

    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, 0

    @property
    def place(self) -> str:
        return f"byte {self._at:,}"

    @property
    def left(self) -> int:
        return len(self._data) - self._at

    def _take(self, size: int) -> bytes:
        if size > self.left:
            raise CutShort
        self._at += size
        return self._data[self._at - size : self._at]

    def integer(self) -> int:
        return int.from_bytes(self._take(4), "little", signed=True)

    def reals(self, count: int) -> tuple[float, ...]:
        return struct.unpack(f"<{count}f", self._take(4 * count))

    def _byte(self) -> int:
        return self._take(1)[0]

    def string(self) -> str:
        """The file does not record its code page. Bytes that are sound UTF-8 are hardly ever anything else."""
        data = self._take(self.count())
        try:
            return data.decode()
        except UnicodeDecodeError:
            return data.decode("cp1251" if re.search(rb"[\xc0-\xff]{4}", data) else "cp1252", "replace")

    def version(self) -> int:
        return self._byte()

    def skip_picture(self) -> None:
        self._take(8)
        self._take(self.count())


class TextValues(Values):
    """Of a ``.ftm`` file: one to a line."""

    def __init__(self, data: bytes, name: str) -> None:
        self._lines, self._at = re.split(r"\r\n|\r|\n", decode(data, name).lstrip()), 0

    @property
    def place(self) -> str:
        return f"line {self._at:,}"

    @property
    def left(self) -> int:
        return len(self._lines) - self._at

    def _line(self) -> str:
        if self.left < 1 or (self.left == 1 and not self._lines[-1]):
            raise CutShort
        self._at += 1
        return self._lines[self._at - 1]

    def integer(self) -> int:
        word = self._line().strip()
        if re.fullmatch(r"\$[0-9A-Fa-f]{1,16}", word):
            return int(word[1:], 16)
        if not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
            raise Malformed(f"{word[:20]!r} stands where a whole number should")
        return int(word)

    def reals(self, count: int) -> tuple[float, ...]:
        line = self._line()
        try:
            numbers = tuple(map(float, line.replace(",", ".").split()))
        except ValueError:
            numbers = ()
        if len(numbers) != count:
            raise Malformed(f"{line[:40]!r} stands where {'a number' if count == 1 else 'a point'} should")
        return numbers

    def _byte(self) -> int:
        return self.integer()

    def string(self) -> str:
        return re.sub(r"\\([n\\])", lambda escape: "\n" if escape[1] == "n" else "\\", self._line())

    def version(self) -> int:
        label = self._line().strip()
        return VERSIONS.index(label) if label in VERSIONS else len(VERSIONS)

    def skip_picture(self) -> None:
        for _ in range(4):
            self._line()
