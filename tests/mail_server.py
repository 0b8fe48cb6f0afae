"""A mail server on loopback, whose answer for each address a test can choose."""

import re
import socketserver
import threading
from email import message_from_bytes, policy


class _Conversation(socketserver.StreamRequestHandler):
    timeout = 60

    def say(self, line):
        self.wfile.write(f"{line}\r\n".encode())

    def handle(self):
        server, recipients = self.server, []
        self.say("220 test")
        for line in self.rfile:
            verb, answer = line[:4].upper(), "250 ok"
            if verb == b"MAIL":
                recipients = []
            elif verb == b"RCPT":
                recipients.append(re.search(r"<(.*)>", line.decode())[1])
                answer = server.at_recipient.get(recipients[-1], answer)
            elif verb == b"DATA":
                self.say("354 go on")
                lines = iter(lambda: self.rfile.readline() or b".\r\n", b".\r\n")
                server.taken.append((recipients, message_from_bytes(b"".join(lines), policy=policy.default)))
                answer = server.after_data.get(recipients[0], answer)
            elif verb == b"QUIT":
                answer = "221 bye"
            if answer == "hang up":
                return
            if answer != "say nothing":
                self.say(answer)


class MailServer(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Conversation)
        self.port = self.server_address[1]
        self.taken, self.at_recipient, self.after_data = [], {}, {}
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def recipients(self):
        return [" ".join(recipients) for recipients, _ in self.taken]


def link(message, kind):
    return re.search(rf"(https?://\S+?)(/status/{kind}/\w+/)", message.get_content()).groups()
