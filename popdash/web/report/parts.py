"""A report's data as compressed parts. What several steps of a story share is stored once."""

import gzip
import hashlib
from base64 import b64encode
from dataclasses import dataclass, field

from popdash.charts.figure import Json, dumps


@dataclass
class Parts:
    by_key: dict[str, str] = field(default_factory=dict)
    """In base64, so no user's text can close the script that holds them."""

    def add(self, value: object) -> Json:
        """What stands for the value. `assets/report/report.js` puts the value back in its place."""
        content = dumps(value)
        if (key := hashlib.sha256(content).hexdigest()[:16]) not in self.by_key:
            self.by_key[key] = b64encode(gzip.compress(content, mtime=0)).decode()
        return {"part": key}

    def add_each(self, values: Json) -> Json:
        return {name: self.add(value) for name, value in values.items()}

    @property
    def size(self) -> int:
        return sum(map(len, self.by_key.values()))
