"""Seeded random inputs, as plain lists."""

from berele import Partition


def random_word(random, length, letters):
    return random.choices(range(1, letters + 1), k=length)


def random_words(random, total, letters, *, decreasing):
    """Words for RSK or dual RSK, each of 1 to `letters` letters, and `total` letters in all."""
    words = []
    while total:
        length = min(total, random.randint(1, letters))
        if decreasing:
            words.append(sorted(random.sample(range(1, letters + 1), length), reverse=True))
        else:
            words.append(sorted(random_word(random, length, letters)))
        total -= length
    return words


def random_skew_tableau(random, boxes, holes):
    """Grown a cell at a time, holes first; each entry is the least possible or one more."""
    rows = []
    for count in range(holes + boxes):
        i = random.choice(Partition(map(len, rows)).addable_rows()) - 1
        if i == len(rows):
            rows.append([])
        left = rows[i][-1] if rows[i] else None
        above = rows[i - 1][len(rows[i])] if i else None
        least = max(left or 1, (above or 0) + 1)
        rows[i].append(None if count < holes else least + random.randint(0, 1))
    return rows
