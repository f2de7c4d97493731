"""Results kept on disk as they come, so that a later run can resume."""

import hashlib
import json


def digest(*texts):
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


class Journal:
    """One line of JSON for each result, under a digest of what it depends on."""

    def __init__(self, path, *, resume):
        self._path, self._earlier = path, {}
        path.parent.mkdir(parents=True, exist_ok=True)
        text = path.read_text("utf-8") if resume and path.exists() else ""
        whole = text[: text.rfind("\n") + 1]  # an interrupted run may leave half a line
        path.write_text(whole, "utf-8")
        for entry in map(json.loads, whole.splitlines()):
            self._earlier[entry["digest"]] = entry["result"]

    def get(self, digest, kind):
        return kind(*self._earlier[digest]) if digest in self._earlier else None

    def add(self, digest, name, result):
        entry = {"digest": digest, "name": name, "result": result}
        with self._path.open("a", encoding="utf-8") as file:
            print(json.dumps(entry, ensure_ascii=False), file=file)
