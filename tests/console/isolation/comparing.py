"""Findings as lines to read, so that one run shows every leak."""

from difflib import unified_diff

from tests.console.isolation.secrets import nobodys


def difference(first, second):
    lines = unified_diff(
        *([f"{each.status} {each.changed=}", *each.text.splitlines()] for each in (first, second)), n=0
    )
    return " | ".join(line.strip()[:300] for line in list(lines)[3:9])


def sightings(pattern, text):
    text = text.lower()
    return [text[max(found.start() - 60, 0) : found.end() + 20] for found in pattern.finditer(text)][:1]


def tell_apart(ask, values, pattern, of_nobody=None):
    """What shows that any of these values exists, or gives a secret away. `ask` gives the answer for one.

    Routes that must all refuse in the same words can share `of_nobody`, the answers so far, and so ask less.
    """
    found, of_nobody = [], {} if of_nobody is None else of_nobody
    for value in values:
        absent = nobodys(value)
        if absent not in of_nobody:
            of_nobody[absent] = ask(absent).without(absent)
        told = ask(value).without(value)
        if told != of_nobody[absent]:
            found.append(f"{value}: {difference(told, of_nobody[absent])}")
        found += [f"{value}: shows {each}" for each in sightings(pattern, told.text)]
    return found


def is_found(ask, values):
    """The control: whether any of these values is answered otherwise than nobody's."""
    pairs = [(value, nobodys(value)) for value in values]
    return any(ask(one).without(one, absent) != ask(absent).without(one, absent) for one, absent in pairs)
