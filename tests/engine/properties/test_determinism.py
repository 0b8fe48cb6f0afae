import os
import subprocess
import sys

from tests.engine.properties import digest


def test_the_same_input_to_every_book_gives_the_same_bytes_in_another_process():
    environment = os.environ | {"PYTHONHASHSEED": "12345"}
    other = subprocess.check_output([sys.executable, "-m", digest.__name__], env=environment, text=True, timeout=300)
    assert other.strip() == digest.of_all_books()
