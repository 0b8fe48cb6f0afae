"""A desk with providers P and Q logged on. Children are numbered from 1 as they are sent."""

from itertools import count

from engine.messages import events
from engine.messages.commands import SettleChild
from engine.messages.definitions import Provider
from engine.messages.earlier_commands import ChildEnded, ChildFilled, ProviderStatus
from engine.messages.earlier_events import ChildChanged, ProviderFault
from engine.messages.fix44_terms import Fix44Terms, Method, Route, Strategy
from engine.prices import format_decimal
from tests.engine.desk import by, p
from tests.engine.earlier_desk import EarlierDesk

STRATEGIES = dict(enumerate(Strategy, start=1))


class LensDesk(EarlierDesk):
    def __init__(self, *arguments, **options):
        self.children, self.executions = {}, count()
        super().__init__(*arguments, **options)
        self.define(Provider("P"), Provider("Q"))
        self.connect("P")
        self.connect("Q")

    def sentence(self, event):
        match event:
            case ChildChanged(child=child):
                self.children[child.child_id] = child
                number = list(self.children).index(child.child_id) + 1
                return f"sent {child.provider} {child.quantity}" if event.new else f"child {number} {child.status}"
            case events.Trade() if event.provider:
                return f"trade at {event.provider} {event.quantity}@{format_decimal(event.price)}"
            case events.AmendDeferred():
                return f"amendment deferred {event.order.terms.client_order_id}"
            case ProviderFault():
                return f"fault {event.provider}"
        return super().sentence(event)

    def parent(self, quantity=1000, strategy=3, method="flow", *, called="b", side="buy", terms=None, **route):
        terms = dict(terms or {})
        fix44 = Fix44Terms(route=Route(STRATEGIES[strategy], Method(method), **route), hold=terms.pop("hold", None))
        return self.order(side, called, quantity, **{"book": "lens", "fix44": fix44} | terms)

    def connect(self, provider, connected=True):
        return self.send(ProviderStatus(provider, connected))

    def child(self, number):
        return list(self.children.values())[number - 1]

    def fill(self, number, quantity, price=100, execution=None):
        child, execution = self.child(number), execution or f"e{next(self.executions)}"
        return self.send(ChildFilled(child.provider, child.child_id, execution, quantity, p(price)))

    def end(self, number, filled=None):
        child = self.child(number)
        return self.send(ChildEnded(child.provider, child.child_id, filled))

    def settle(self, number, quantity=0, price=None, filled=None):
        return self.send(SettleChild(by(), self.child(number).child_id, quantity, p(price), filled))

    def next_sweep(self):
        """Every child that is out comes back with nothing more, and the timer runs."""
        said = []
        for number, child in enumerate(list(self.children.values()), start=1):
            said += self.end(number) if child.status == "sent" else []
        return [each for each in said + self.pause(2) if not each.startswith("child")]
