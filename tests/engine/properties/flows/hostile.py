"""A venue's days in which any field of any command may hold an extreme or contradictory value."""

from datetime import UTC, date, time

import msgspec
from msgspec import inspect
from msgspec.structs import replace

from engine.london import HOUR, MINUTE, SECOND
from engine.messages import commands
from engine.messages.definitions import Calendar, Hours, SpecialDay
from tests.engine.desk import at
from tests.engine.properties.flows import cast
from tests.engine.properties.flows.cast import PAR, TICK
from tests.engine.properties.flows.earlier import EarlierFlow

COMMAND = inspect.type_info(commands.Command)
SHAPES = {shape.cls: shape for shape in COMMAND.types}
NUMBERS = (
    *(0, 0, 1, 1, -1, 2, 3, 4, 15, 50, 99, 100, 1000, 1001, TICK, 10**8, PAR, PAR + 1, 366 * 24 * HOUR),
    *(2**31 - 1, 2**31, 10**17 - TICK, 10**17, 10**17 + 1, 2**61, 2**62, 2**63 - 1, -(2**61), -(2**63)),
)
WORDS = (
    *("", "", " ", "*", "\0", "é\U0001f600", "x" * 128, "main", "cent", "deal", "g", "m", "P", "slow"),
    *("ACME", "BOLT", "XPAR", "XLON", "FR", "EUR", "GBX", "HUF", *cast.FIRMS, *cast.USERS),
)
CLOCKS = (time.min, time.max, time(0, 0, 0, 1), time(1, 30), time(8), time(12), time(17, 30), time(9, tzinfo=UTC))
CLOCK_CHANGES = (date(2025, 10, 26), date(2026, 3, 29))


class HostileFlow(EarlierFlow):
    def __init__(self, seed):
        super().__init__(seed)
        self.share = self.random.choice((0, 0.1, 0.5))
        self.hostility = self.random.choice((0.15, 0.4))
        if self.mood.chance(0.2):  # members are let in before any day has started
            self.script = [self.script[1], self.mood.order(self._name(), self.now), self.script[0], *self.script[2:]]

    def _next_time(self):
        random, chance = self.random, self.mood.chance
        if self.script:
            return self.now
        if chance(0.003):
            self.day = max(self.day, random.choice(CLOCK_CHANGES))
            self.now = max(self.now, at(random.choice(("00:00", "01:30", "23:59:59.999999")), self.day))
            self.script.append(commands.StartDay(random.getrandbits(256), chance(0.8)))
        elif chance(0.004):
            self.now += random.choice((MINUTE, 8 * HOUR, 30 * HOUR))
            return self.now  # perhaps into a day that nobody has started
        return super()._next_time() - (SECOND if chance(0.02) else 0)

    def command(self):
        random, chance = self.random, self.mood.chance
        if self.script or not chance(self.hostility):
            return super().command()
        if chance(0.3):
            command = self._reconfigure()
        elif chance(0.25):
            command = self._invent(random.choice(COMMAND.types))
        else:
            command = super().command()
        for _ in range(random.choice((0, 1, 1, 1, 2, 3))):
            command = self._spoil(command, SHAPES[type(command)])
        if isinstance(command, commands.Configure):
            # A serial from the far future would shut out every later change.
            command = replace(command, serial=min(command.serial, next(self.serials)))
        try:
            return msgspec.json.decode(msgspec.json.encode(command), type=commands.Command)
        except msgspec.ValidationError:  # the host lets nothing else through
            return commands.Tick()

    def _reconfigure(self):
        hours = Hours(time.min, *self.random.choices((time(12), time(16, 30), time.max), k=2))
        calendar = Calendar("XPAR", hours, (SpecialDay(self.day, hours),))
        usual = self.random.sample([*self.definitions, *self.definitions[:5] * 3], self.random.choice((1, 1, 3)))
        self.repairs += usual
        if self.mood.chance(0.1):
            self.repairs.append(Calendar("XPAR"))
            return self._define(calendar, *usual)
        if self.mood.chance(0.15):
            moved = replace(cast.user(self.random, self.random.choice(cast.USERS), 0), firm=self.random.choice("ABE"))
            self.script.append(self._define(moved))
            return commands.MassCancel(moved.id, self._name())
        return self._define(*usual)

    def _spoil(self, value, shape):
        """The same, but for one field somewhere inside it."""
        random = self.random
        if isinstance(shape, inspect.UnionType) and isinstance(value, msgspec.Struct):
            shape = next(each for each in shape.types if getattr(each, "cls", None) is type(value))
        if isinstance(shape, inspect.StructType) and shape.fields:
            field = shape.fields[-1] if shape.cls is commands.Configure else random.choice(shape.fields)
            return replace(value, **{field.name: self._spoil(getattr(value, field.name), field.type)})
        if isinstance(shape, inspect.VarTupleType) and value and self.mood.chance(0.9):
            index = random.randrange(len(value))
            return (*value[:index], self._spoil(value[index], shape.item_type), *value[index + 1 :])
        if isinstance(shape, inspect.DictType) and value and self.mood.chance(0.9):
            return value | {"EUR": self._spoil(random.choice(list(value.values())), shape.value_type)}
        return self._invent(shape)

    def _invent(self, shape):
        random = self.random
        match shape:
            case inspect.UnionType():
                return self._invent(random.choice(shape.types))
            case inspect.StructType():
                given = [field for field in shape.fields if field.required or self.mood.chance(0.2)]
                return shape.cls(**{field.name: self._invent(field.type) for field in given})
            case inspect.VarTupleType():
                return tuple(self._invent(shape.item_type) for _ in range(random.randint(0, 2)))
            case inspect.TupleType():
                return tuple(map(self._invent, shape.item_types))
            case inspect.DictType():
                return {}
            case inspect.EnumType():
                return random.choice(list(shape.cls))
            case inspect.BoolType():
                return self.mood.chance(0.5)
            case inspect.IntType():
                return random.choice((*NUMBERS, self.now, self.now + 1, self.trades[-1], max(self.live, default=0)))
            case inspect.StrType():
                return random.choice((*WORDS, *[state.terms.client_order_id for state in self.live.values()][-3:]))
            case inspect.TimeType():
                return random.choice(CLOCKS)
            case inspect.DateType():
                return random.choice((self.day, date.min, date.max))
        assert isinstance(shape, inspect.NoneType), shape
        return None
