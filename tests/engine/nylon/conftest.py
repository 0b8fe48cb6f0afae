import pytest

from engine.messages.vocabulary import Book
from tests.engine.earlier_desk import EarlierDesk


@pytest.fixture
def desk():
    """LIS is 5,000 shares at the midpoint, so a qualifying order is 15,000 or more."""
    desk = EarlierDesk()
    desk.book = Book.NYLON
    return desk
