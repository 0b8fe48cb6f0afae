"""What every stored message has in common."""

from typing import Annotated

from msgspec import Meta, Struct

# The host decodes each command before the engine sees it, which is where these limits bite.
Int64 = Annotated[int, Meta(ge=-(2**63), le=2**63 - 1)]
Text = Annotated[str, Meta(max_length=128)]
Sentence = Annotated[str, Meta(max_length=500)]


class Stored(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """Stored by position, without trailing defaults.

    For old journals to stay readable, a new field goes last and has a default, and no
    field's place or default ever changes.
    """


class Message(Stored, frozen=True, tag=True):
    """Stored under its class name, which therefore never changes either."""
