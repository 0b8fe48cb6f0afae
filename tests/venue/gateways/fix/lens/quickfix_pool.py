"""A QuickFIX acceptor as a provider, checking all that it gets against the stock FIX 4.4 dictionary.

It fills half of an order for 1,000, rejects one for 700, and leaves any other until it is asked for its status.
"""

import os
import sys
from itertools import count

import quickfix

from tests.venue.gateways.fix.loopback_only import require_loopback


class DarkPool(quickfix.Application):
    def _nothing(self, *_): ...

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = _nothing

    _executions = count(1)

    def fromApp(self, message, session):
        def report(fields):
            answer = quickfix.Message()
            answer.getHeader().setField(35, "8")
            repeated = {tag: message.getField(tag) for tag in (11, 55, 48, 22, 54)}
            usual = {37: "Q1", 17: f"Q-E{next(self._executions)}", 151: 0, 14: 0, 6: 0}
            for tag, value in (repeated | usual | fields).items():
                answer.setField(tag, str(value))
            quickfix.Session.sendToTarget(answer, session)

        type = message.getHeader().getField(35)
        print(type, flush=True)
        if type == "H":
            report({150: "I", 39: 4})
        elif type == "D" and message.getField(38) == "700":
            report({150: 8, 39: 8, 58: "Not here"})
        elif type == "D" and message.getField(38) == "1000":
            report({150: "F", 39: 1, 32: 500, 31: 100, 151: 500, 14: 500, 6: 100, 30: "QFIX", 851: 2})
            report({150: 4, 39: 4, 14: 500, 6: 100})


if __name__ == "__main__":
    settings = quickfix.SessionSettings(sys.argv[1])
    application, store = DarkPool(), quickfix.FileStoreFactory(settings)
    listener = quickfix.SocketAcceptor(application, store, settings)
    require_loopback()
    listener.start()
    print("Listening", flush=True)
    sys.stdin.read()
    os._exit(0)  # the binding can hang as it shuts down
