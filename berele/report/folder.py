"""Writing the report's folder, which may hold an earlier report and files of the user's."""

import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from berele.combinatorics.errors import BereleError

MANIFEST = "assets/manifest.json"
# The manifest is a file that anyone may edit, so it is trusted only for names like ours.
_OUR_NAMES = re.compile(r"(assets/)?\w[\w.-]*\.(html|ipynb|css|js|ttf|txt)")


def write_folder(out: Path, files: Mapping[str, bytes]) -> None:
    """Replace the files of the earlier report. Any other file is kept, but for index.html."""
    earlier = _read_manifest(out)
    for name in files.keys() - earlier - {"index.html"}:
        path = out / name
        if path.exists() and not (path.is_file() and path.read_bytes() == files[name]):
            raise _in_the_way(path)
    try:
        (out / MANIFEST).parent.mkdir(parents=True, exist_ok=True)
        # Listed before they are written, so that an interrupted run leaves no file unlisted.
        _write_manifest(out, earlier | files.keys())
        for name in earlier - files.keys():
            (out / name).unlink(missing_ok=True)
        for name, content in files.items():
            (out / name).write_bytes(content)
        _write_manifest(out, files)
    except OSError as error:
        raise BereleError(f"cannot write the report to {out}: {error}") from error


def _in_the_way(path: Path) -> BereleError:
    return BereleError(
        f"the report would overwrite {path}, which no earlier report wrote: "
        "move that file, or choose another folder with --out"
    )


def _read_manifest(out: Path) -> set[str]:
    path = out / MANIFEST
    if not path.exists():
        return set()
    try:
        names = json.loads(path.read_bytes())["berele_report"]
        return {name for name in names if _OUR_NAMES.fullmatch(name)}
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise _in_the_way(path) from error


def _write_manifest(out: Path, names: Iterable[str]) -> None:
    draft = (out / MANIFEST).with_suffix(".berele-draft")
    draft.write_text(json.dumps({"berele_report": sorted(names)}, indent=1), encoding="utf-8")
    draft.replace(out / MANIFEST)
