import json
from xml.etree import ElementTree

import pytest

import berele
from berele import InvalidShape, Partition, PuncturedPartition, SkewPartition, Tableau, TerminalRow
from berele.notation import Figure, describe, shaded, show, to_latex, to_svg, to_text
from berele.notation.figures import diagram, formula, text
from berele.notation.svg import diagram_svg

TABLE = Figure(
    {
        "type": "table",
        "columns": [diagram([[1], [2]]), text("b")],
        "rows": [text("first"), diagram([[3]])],
        "cells": [[formula("q^{-1}"), None], [None, formula("1")]],
    }
)


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}" + tag))


def written(svg):
    return [element.text for element in elements(svg, "text")]


@pytest.mark.parametrize(
    "nothing",
    [
        Partition(),
        Tableau(),
        SkewPartition([]),
        PuncturedPartition([]),
        (),
        berele.rs([]).Q,
        show(),
    ],
    ids=lambda value: type(value).__name__,
)
def test_empty_objects_are_drawn(nothing):
    assert to_text(nothing) == "∅"
    assert to_latex(nothing) == r"\emptyset"
    assert written(to_svg(nothing)) == ["∅"]


@pytest.mark.parametrize(
    ("value", "picture"),
    [
        (Tableau([[1, 12], [345]]), "  1 12\n345"),
        (Tableau([[None, 1], [2]]), ". 1\n2"),
        (Tableau([[1, None], [2]]), "1 ○\n2"),
        (Partition([2, 1]), "□ □\n□"),
        (SkewPartition([2, 1], [1]), ". □\n□"),
        (PuncturedPartition([2, 1], [(1, 1)]), "○ □\n□"),
        (berele.rs([2, 1, 3]), "P = 3\nQ = ∅ → □ → ∅ → □"),
        (berele.rs([3, 1]).Q, "∅ → □ → □\n        □"),
        ((3, 1, 2), "(3, 1, 2)"),
        ([Partition([1]), 2], "□, 2"),
        ({1: Partition([2])}, "1 ↦ □ □"),
        ({Partition([2]), Partition([1])}, "□, □ □"),
        (TerminalRow(2, barred=True), "2\u0305"),
        (show(1, Tableau([[2], [3]]), separator="≠"), "1 ≠ 2\n    3"),
        (shaded([2, 1], [(2, 1)]), " □  □\n[□]"),
        (shaded([[None, 1]], [(1, 1)]), "[○] 1"),
        (TABLE, "        1     b\n        2\nfirst   q⁻¹   ·\n3       ·     1"),
    ],
    ids=range(17),
)
def test_text(value, picture):
    assert to_text(value) == picture
    assert json.loads(json.dumps(describe(value))) == describe(value)
    assert to_latex(value).count("{") == to_latex(value).count("}")
    assert elements(to_svg(value), "g")


def test_latex():
    assert to_latex(shaded([[1, 2], [None]], [(1, 2)])) == (
        "\\begin{ytableau}\n  1 & *(lightgray) 2 \\\\\n  \\bigcirc\n\\end{ytableau}"
    )
    assert r"\none & {}" in to_latex(SkewPartition([2], [1]))
    assert r"\none[\cdot]" in to_latex(SkewPartition([1], [1]))
    assert "boxsize=2.0em" in Tableau([[345]]).to_latex()


def test_svg_columns_line_up_and_holes_are_circles():
    svg = diagram_svg(diagram([[1, 12], [345, None]], [(1, 2)]))
    one, twelve, wide = elements(svg, "text")
    (hole,) = elements(svg, "circle")
    assert (one.get("x"), twelve.get("x")) == (wide.get("x"), hole.get("cx"))
    assert hole.get("stroke") == "currentColor"
    assert svg.count('class="shaded"') == 1
    assert 'aria-label="rows 1 12; 345 hole; shaded (1, 2)"' in svg


def test_jupyter_pictures_do_not_depend_on_the_theme():
    pair = berele.rs([3, 1])
    assert written(pair._repr_svg_())[:4] == ["P", "1", "3", "Q"]
    assert elements(pair._repr_svg_(), "rect")[0].get("fill") == "#fff"
    assert 'fill="currentColor"' in show(pair)._repr_html_()
    assert "#111" not in show(pair)._repr_html_()


def test_text_stays_text():
    hostile = '"><script>&\x00\ud800'
    svg = to_svg(show(Figure(text(hostile)), Figure(formula("<b>")), **{"<i>": 1}))
    assert written(svg) == ['"><script>&\ufffd\ufffd', "<b>", "<i>", "1"]
    assert to_latex(Figure(text(r"\input{a}_%$"))) == r"\text{\textbackslash{}input\{a\}\_\%\$}"


@pytest.mark.parametrize(
    "make",
    [
        lambda: tuple(range(1, 10**5)),
        lambda: Tableau([[1] * 10**5]),
        lambda: Partition([10**12]),
        lambda: berele.rs([1, 2, 3] * 10**4),
        lambda: [Partition([1])] * 10**5,
        lambda: "x" * 10**6,
        lambda: 10**10**4,
    ],
)
def test_huge_values_are_abridged(make):
    assert len(json.dumps(describe(make()))) < 10_000


def test_text_and_latex_are_never_abridged():
    T = Tableau([[7] * 2000])
    assert str(T).count("7") == T.to_latex().count("7") == 2000


def test_a_list_inside_itself_and_a_broken_repr():
    class Broken:
        def __repr__(self):
            raise RuntimeError

    loop = [Partition([1])]
    loop.append(loop)
    assert "…" in repr(show(loop))
    assert "Broken" in describe(Broken())["text"]


def test_shading_outside_the_shape():
    with pytest.raises(InvalidShape, match=r"\(2, 2\) lies outside \[2, 1\]"):
        shaded([2, 1], [(2, 2)])
