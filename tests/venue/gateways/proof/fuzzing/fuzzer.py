"""One target under atheris: `python -m ...fuzzer TARGET FOLDER [libFuzzer's arguments]`."""

import os
import sys
from pathlib import Path
from random import Random

import django

CHECKOUT = Path(__file__).parents[5]

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # for the gateways' test rig, of which it uses a little


def load_targets():
    django.setup()
    from tests.venue.gateways.proof.fuzzing.targets import TARGETS

    return TARGETS


def _beside_the_gateways():
    """The rest of the venue would only slow the start."""
    files = (path.relative_to(CHECKOUT) for path in (CHECKOUT / "venue").rglob("*.py"))
    return [".".join(path.with_suffix("").parts) for path in files if path.parts[1] != "gateways"]


def main(name, folder, *arguments):
    import atheris

    with atheris.instrument_imports(include=["venue", "engine"], exclude=_beside_the_gateways()):
        target = load_targets()[name]
    folder = Path(folder)
    (corpus := folder / "corpus").mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)

    def mutate(data, longest, seed):
        random = Random(seed)
        if target.mutate is None or random.random() < 0.3:
            return atheris.Mutate(data, longest)
        return target.mutate(data, random)[:longest]

    words = [name, f"-artifact_prefix={folder}/", "-max_len=2048", "-timeout=20", "-print_final_stats=1", *arguments]
    atheris.Setup([*words, str(corpus)], lambda data: target.run(folder, data), custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
