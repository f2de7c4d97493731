"""The score, and what needs attention."""

from collections import Counter

from mutation.specification import KILLED

COLUMNS = (*KILLED, "equivalent", "validation", "survived")


def score_table(results):
    """Markdown. The score is the share of the non-equivalent mutants that a claim kills."""
    counts = {}
    for mutant, result in results.items():
        counts.setdefault(mutant.function.module.partition(".")[0], Counter())[result.outcome] += 1
    counts["all"] = sum(counts.values(), Counter())
    rows = [("package", "mutants", *COLUMNS, "score"), ("---", *["---:"] * (len(COLUMNS) + 2))]
    for package, count in counts.items():
        killed, killable = sum(count[k] for k in KILLED), count.total() - count["equivalent"]
        score = f"{killed / killable:.1%}" if killable else "-"
        rows.append((package, count.total(), *(count[column] for column in COLUMNS), score))
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def unexplained(results, record):
    return [
        ": ".join(mutant.key)
        + (f" ({record[mutant.key].test} does not kill it)" if mutant.key in record else "")
        for mutant, result in results.items()
        if result.outcome == "survived"
    ]


def stale(results, record):
    by_key = {mutant.key: result for mutant, result in results.items()}
    return [
        ": ".join(key)
        + (f" (killed by {by_key[key].claim})" if key in by_key else " (no such mutant)")
        for key in record
        if key not in by_key or by_key[key].outcome in KILLED
    ]
