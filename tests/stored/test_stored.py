"""What users stored with a release must open in every later one. Never regenerate these files."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from berele import BereleError
from berele.cli import main
from berele.report import render

HERE = Path(__file__).parent
STATUSES = {
    "true": "holds",
    "false": "fails",
    "kept": "refuted",
    "costly": "holds",
    "9.9.9": "corrected",
}


def test_a_stored_notebook_gets_the_same_verdicts(tmp_path):
    CliRunner().invoke(main, ["check", str(HERE / "notebook-1.md"), "--out", str(tmp_path)])
    report = json.loads((tmp_path / "report.json").read_bytes())
    assert {s["id"]: s["status"] for s in report["statements"]} == STATUSES
    assert report["problems"] == []


def test_a_stored_report_is_rendered_whole(tmp_path):
    render(json.loads((HERE / "report-1.json").read_bytes()), tmp_path)
    chapter = (tmp_path / "chapter-notebook-1.html").read_text("utf-8")
    assert all(f'id="{id}"' in chapter for id in STATUSES)
    assert "The empty one has none." in chapter


def test_a_report_of_a_later_format_is_refused(tmp_path):
    report = json.loads((HERE / "report-1.json").read_bytes())
    with pytest.raises(BereleError, match="format"):
        render({**report, "format": 2}, tmp_path)
