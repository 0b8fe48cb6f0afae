import pytest

from tests.console.end_of_day.day import set_the_scene


@pytest.fixture
def venue(running):
    set_the_scene(running)
    return running
