"""A QuickFIX initiator that takes requests on stdin and tells its news on stdout, a line of JSON each."""

import json
import os
import sys
import threading

import quickfix

_telling = threading.Lock()


def tell(what, text=""):
    with _telling:
        print(json.dumps([what, text]), flush=True)


class Member(quickfix.Application):
    def __init__(self, password):
        super().__init__()
        self.password = password

    def onCreate(self, session):
        pass

    def onLogon(self, session):
        tell("logon")

    def onLogout(self, session):
        tell("logout")

    def toAdmin(self, message, session):
        if message.getHeader().getField(35) == "A" and self.password:
            message.setField(554, self.password)
        tell("sent", message.toString())

    def toApp(self, message, session):
        tell("sent", message.toString())

    def fromAdmin(self, message, session):
        tell("admin", message.toString())

    def fromApp(self, message, session):
        tell("app", message.toString())


def main(configuration, password, begin, sender, target, *files):
    settings = quickfix.SessionSettings(configuration)
    member, store, log = Member(password), quickfix.FileStoreFactory(settings), quickfix.FileLogFactory(settings)
    initiator = quickfix.SocketInitiator(member, store, settings, log)
    dictionaries = [quickfix.DataDictionary(file) for file in files]
    session_id = quickfix.SessionID(begin, sender, target)
    initiator.start()
    session = quickfix.Session.lookupSession(session_id)
    for line in sys.stdin:
        request, argument = json.loads(line)
        if request == "send":
            quickfix.Session.sendToTarget(quickfix.Message(argument, *dictionaries, False), session_id)
        else:
            getattr(session, request)(*argument)
        tell("done")
    os._exit(0)  # the binding can crash or hang as it shuts down


if __name__ == "__main__":
    main(*sys.argv[1:])
