import json

import pytest

from berele.notation import figures
from berele.report import formula_problems, mathml, prose


def problems(text="", outputs=()):
    notebook = {"source": "a.md", "title": "", "text": text, "outputs": list(outputs)}
    return formula_problems({"notebooks": [notebook], "statements": [], "notation": []})


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("$\\lamda$", 1),
        ("---\njupyter:\n  a: b\n---\n\n# Title\n\none $x$\ntwo $x +\ny$ and\n$\\lamda$", 11),
        ("```python\nx = 1\n```\n\n\n\n### On $\\lamda$", 7),
        ("text\n\n$$\n\\lamda\n$$", 3),
        ("- a\n- b\n  c $\\lamda$", 3),
        ("| a |\n| - |\n| b |\n| $\\lamda$ |", 4),
        ("same\n\n```python\nsame\n```\n\nsame\nan open $\\lamda here", 8),
        ("\\begin{align}\n\\lamda\n\\end{align}", 1),
    ],
)
def test_a_typo_is_found_at_its_line(text, line):
    [problem] = problems(text)
    assert (problem["kind"], problem["source"], problem["line"]) == ("formula", "a.md", line)
    assert "\\lamda" in problem["message"]


@pytest.mark.parametrize(
    "text",
    [
        "It costs $5.",
        "$$ a = b \\tag{1} $$",
        "An escaped \\$x is a dollar sign, as in file_name.",
        "`$\\lamda$`\n\n```python\n'$\\lamda$'\n```",
        "$$\\sum_{\\substack{a \\\\ b}} \\widetilde{E} \\xrightarrow{f} \\text{if $x$ is odd}$$",
    ],
)
def test_no_false_alarm(text):
    assert problems(text) == []


def test_typos_in_figures():
    step = {"caption": "$\\one$", "figure": figures.labelled("$\\two$", figures.formula("\\three"))}
    figure = figures.row([{"type": "steps", "title": "", "steps": [step]}])
    assert [p["line"] for p in problems(outputs=[{"line": 7, "figures": [figure]}])] == [7, 7, 7]


def test_typos_in_errata_and_misprints(record):
    altered = json.dumps(record).replace("$y$", "$y^$").replace("It never shrinks", "$x_$")
    record = json.loads(altered)
    lines = record["notebooks"][0]["text"].splitlines()
    misprint, erratum = (lines[problem["line"] - 1] for problem in formula_problems(record))
    assert "$y^$" in misprint and "$x_$" in erratum


def test_a_long_formula_can_break_and_loses_nothing():
    html = mathml.inline("f(a + b, c) = g(a, b, c) \\le h(a, b, c)", "(", ").")
    assert [mathml.plain(piece) for piece in html.split("<wbr>")] == [
        "(f(a+b,c)=",
        "g(a,b,c)≤",
        "h(a,b,c)).",
    ]


def test_a_summary_gets_subscripts_and_stays_text():
    assert prose.summary("γ_i <b> row_word") == "γ<sub>i</sub> &lt;b&gt; row_word"
