import json

import pytest

from berele import BereleError
from berele.report import render
from berele.report.folder import MANIFEST, write_folder


def names(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_an_earlier_run_leaves_nothing_and_other_files_stay(record, tmp_path):
    out, fresh = tmp_path / "out", tmp_path / "fresh"
    (out / "assets").mkdir(parents=True)
    own = {"notes.html", "chapter-mine.html", "assets/mine.css"}
    for name in own:
        (out / name).write_text("mine")
    render(record, out)
    assert (out / "errata.html").exists()
    smaller = {**record, "scope": "selection", "statements": [], "notebooks": [], "notation": []}
    render(smaller, out)
    render(smaller, fresh)
    assert names(out) == names(fresh) | own
    assert {(out / name).read_text() for name in own} == {"mine"}


@pytest.mark.parametrize("name", ["errata.html", MANIFEST])
def test_a_file_in_the_way_is_named_and_kept(record, tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(BereleError, match=name):
        render(record, tmp_path)
    assert names(tmp_path) == {name} and (tmp_path / name).read_text() == "mine"


def test_an_edited_manifest_cannot_delete_outside_the_folder(tmp_path):
    out, outside = tmp_path / "out", tmp_path / "outside.html"
    outside.write_text("mine")
    write_folder(out, {})
    (out / MANIFEST).write_text(json.dumps({"berele_report": ["../outside.html", str(outside)]}))
    write_folder(out, {})
    assert outside.exists()


def test_a_file_for_a_folder_is_refused(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(BereleError, match="cannot write the report"):
        write_folder(tmp_path / "out", {"index.html": b""})


def test_rendering_is_repeatable(record, passing, tmp_path):
    render(record, tmp_path)
    assert names(tmp_path) == names(passing) - {"report.json"}
    for name in names(tmp_path):
        assert (tmp_path / name).read_bytes() == (passing / name).read_bytes(), name
