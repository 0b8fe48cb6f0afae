import pytest

from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables


@pytest.fixture
def read(tmp_path):
    def read(content, progress=None, **options):
        path = tmp_path / "file.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, standard_tick_tables(), progress, **options)

    return read
