from collections import Counter
from itertools import pairwise, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import berele
from berele import Tableau, domains
from berele.domains.choices import Choices
from berele.domains.domain import REJECTED, Domain

NAMED = {name: d for name in domains.__all__ if isinstance(d := getattr(domains, name), Domain)}
MADE = {
    "subsets": domains.subsets("abc"),
    "among": domains.among({3, 1, 2}),
    "lists": domains.lists(domains.increasing_words),
    "lists of letters": domains.lists(domains.letters),
    "tuples": domains.tuples(domains.short_partitions, domains.letters, domains.words),
    "filtered": domains.words.filter(lambda w: 1 in w),
    "union": domains.words | domains.symplectic_tableaux,
    "of a shape": domains.semistandard_tableaux_of([2, 1]),
    "of a symplectic shape": domains.symplectic_tableaux_of([2, 1]),
    "of a punctured shape": domains.punctured_tableaux_of([2, 2], [(1, 2), (2, 1)]),
}
ALL = NAMED | MADE
each_domain = pytest.mark.parametrize("domain", ALL.values(), ids=ALL)


def draws(domain, count, size, n):
    random = Random(0)
    choices = Choices(lambda: random.randbytes(96))
    drawn = (domain.draw(choices, size, n) for _ in range(count))
    return [(value, own) for value, own in drawn if value is not REJECTED]


def up_to(domain, size, n):
    return [value for own in range(size + 1) for value in domain.of_size(own, n)]


@each_domain
def test_a_listing_has_no_repeats_and_is_admitted(domain):
    values = up_to(domain, 3, 2)
    assert values
    assert len(set(values)) == len(values)
    assert all(domain.admits(value, 2) for value in values)


@each_domain
def test_small_draws_are_listed_under_their_size(domain):
    levels = [set(domain.of_size(size, 2)) for size in range(4)]
    assert all(value in levels[own] for value, own in draws(domain, 300, 3, 2))


@each_domain
def test_draws_reach_every_small_value(domain):
    drawn = {value for size in range(3) for value, _ in draws(domain, 1500, size, 1)}
    assert drawn == set(up_to(domain, 2, 1))


@each_domain
def test_large_draws_are_members(domain):
    drawn = draws(domain, 60, 40, 4)
    assert len(drawn) > 30
    assert all(domain.admits(value, 4) and own <= 40 for value, own in drawn)


@pytest.mark.parametrize("name", [n for n in NAMED if n.endswith("_tableaux") and "osc" not in n])
def test_a_kind_of_tableau_is_all_the_fillings_of_that_kind(name):
    domain = NAMED[name]
    wanted = {T for T in domains.fillings.of_size(4, 2) if domain.admits(T, 2)}
    assert set(domain.of_size(4, 2)) == wanted


def test_fillings_are_counted_by_shape_and_cell():
    assert len(list(domains.fillings.of_size(4, 1))) == 5 * 3**4


def test_long_words_are_listed_in_order():
    assert list(domains.words.of_size(6, 1)) == list(product((1, 2), repeat=6))


def test_random_punctured_tableaux_are_not_just_tableaux_with_holes_knocked_in():
    tableaux = [T for T, _ in draws(domains.punctured_tableaux, 400, 20, 3)]
    assert sum(not T.is_ordered() for T in tableaux) > 10
    assert sum(len(T.holes) > 1 for T in tableaux) > 100


def test_random_insertions_cancel_in_each_of_the_first_rows():
    cases = draws(domains.tuples(domains.symplectic_tableaux, domains.letters), 3000, 40, 5)
    insertions = [berele.berele_insertion(T, x) for (T, x), _ in cases]
    rows = Counter(len(i.route) for i in insertions if i.terminal_row.barred)
    assert min(rows[r] for r in (1, 2, 3)) >= 5


def test_a_map_keeps_the_size_of_its_source():
    doubled = domains.words.map(lambda w: w + w)
    assert list(doubled.of_size(1, 1)) == [(1, 1), (2, 2)]


def test_an_empty_word_in_a_list_counts_for_one():
    assert list(domains.lists(domains.words).of_size(1, 1)) == [((),), ((1,),), ((2,),)]


def test_choices_cover_a_range_too_wide_for_one_number():
    random = Random(0)
    choices = Choices(lambda: random.randbytes(96))
    drawn = sorted(choices.below(10**6) for _ in range(500))
    assert drawn[-1] < 10**6
    assert max(b - a for a, b in pairwise([0, *drawn, 10**6])) < 30_000


@given(st.data())
def test_a_domain_is_also_a_strategy(data):
    T = data.draw(domains.symplectic_tableaux.strategy(n=3, size=12))
    assert isinstance(T, Tableau)
    assert T.is_symplectic()
    assert T.size <= 12
