"""An audit entry's values before and after, as short phrases."""

from collections.abc import Iterator, Mapping


def particulars(before: Mapping[str, object] | None, after: Mapping[str, object] | None) -> list[str]:
    return [*_phrases(after or {}, ""), *_phrases(before or {}, " before")]


def _phrases(values: Mapping[str, object], when: str) -> Iterator[str]:
    for name, value in values.items():
        label = f"{name.replace('_', ' ')}{when}"
        if isinstance(value, list) and any(isinstance(each, dict) for each in value):
            yield from (f"{label}: {_in_words(each)}" for each in value)
        else:
            yield f"{label} {_in_words(value)}"


def _in_words(value: object) -> str:
    if isinstance(value, dict):
        return f"({', '.join(_phrases(value, ''))})"
    if isinstance(value, list):
        return ", ".join(map(_in_words, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None or value == "" else str(value)
