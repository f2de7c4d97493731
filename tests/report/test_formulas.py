import json
import re

import pytest

from berele.notation import figures
from berele.report import formula_problems, mathml, prose
from berele.report.variables import typeset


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


def test_an_inner_pair_is_not_broken():
    html = mathml.inline(r"(k, l) \in \{(r_t, c_t - 1), (r_t - 1, c_t), (r_t - 2, c_t)\}")
    pieces = [mathml.plain(piece) for piece in html.split("<wbr>")]
    assert len(pieces) > 2 and all(piece.count("(") == piece.count(")") for piece in pieces)


def test_a_search_result_keeps_the_scripts():
    html = mathml.inline(r"V(1^k) \otimes b_T^\imath \otimes \nu'")
    assert mathml.plain(mathml.mark_scripts(html)) == "V(1^k)⊗b_T^ı⊗ν′"


def test_only_a_sign_that_stands_alone_loses_its_space():
    assert 'rspace="0"' in mathml.inline(r"\equiv_\infty")
    assert 'rspace="0"' not in mathml.inline(r"\equiv_\infty b_T")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A box in row r is a hole of a T.", "A box in row *r* is a hole of a *T*."),
        ("deg a ≤ deg b, lists a of 2n", "deg *a* ≤ deg *b*, lists *a* of 2*n*"),
        ("A(T) is a 2 × 2 matrix, i.e. small", "*A*(*T*) is a 2 × 2 matrix, i.e. small"),
        ("γ′_i, K_2j-1", "*γ*′<sub>*i*</sub>, *K*<sub>2*j*−1</sub>"),
        ("V^ı(ν), SST_2n, q⁹", "*V*<sup>*ı*</sup>(*ν*), SST<sub>2*n*</sub>, *q*⁹"),
        ("the words' K1 is Berele's row_word", "the words’ K1 is Berele’s <code>row_word</code>"),
        ("Schützenberger <br> & co", "Schützenberger &lt;br&gt; &amp; co"),
    ],
)
def test_mathematics_in_plain_text(text, expected):
    assert re.sub("</?var>", "*", typeset(text)).replace("\xa0", " ") == expected


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("By Proposition\n2.3.7, in section\n3.4.", ["Proposition\n2.3.7", "section\n3.4"]),
        ("Sections 3.4 and 3.5 take 1.5 and 2.5 pages.", ["Sections 3.4", "3.5"]),
        ("See Fulton's book, §2.1.", []),
    ],
)
def test_what_counts_as_a_mention(text, links):
    html = prose.Prose(lambda number: f"#{number}").blocks(text)
    assert re.findall("<a [^>]*>([^<]*)</a>", html) == links
