"""A test named `case` is that one of the FIX Trading Community's session test cases."""

import pytest

from tests.venue.gateways.fix.peer import fields, framed, now, picked
from tests.venue.gateways.fix.session.shop import Shop, order


def header(peer, number, type="D"):
    return fields({35: type, 49: peer.comp_id, 56: "FGW", 34: number})


def logout_text(peer):
    logout = peer.receive("5")
    assert logout[1409] == "101"
    assert peer.read() is None
    return logout[58]


def test_case_2a_h_j_l_n_p_s_3a_d_and_15_valid_messages_in_any_order_of_fields_are_accepted(rig):
    peer = rig.logged_on()
    assert peer.ask("D", "11=a|54=1|453=1|448=X|452=76|447=D|38=5")[58] == "accepted a"
    text = fields(f"35=D|1128=9|52={now()}|34=3|56=FGW|49={peer.comp_id}|453=1|448=X|447=D|452=76|54=1|11=b")
    peer.socket.sendall(framed(text, length=f"{len(text):06d}"))
    assert peer.receive()[58] == "accepted b"


def test_case_2b_a_number_too_high_brings_one_resend_request_and_each_order_is_taken_once_in_order(rig):
    peer = rig.logged_on()
    peer.next_out = 3
    peer.send("D", order("b"))
    peer.send("D", order("c"))
    assert picked(peer.receive("2"), 7, 16) == ("2", "0")
    for number, name in enumerate("abc", 2):
        peer.send_again(number, "D", order(name))
    assert [each[58] for each in peer.drain()] == ["accepted a", "accepted b", "accepted c"]


def test_case_2c_a_number_too_low_ends_the_session(rig):
    peer = rig.logged_on()
    peer.send("D", order("a"), number=1)
    assert logout_text(peer) == "MsgSeqNum too low, expecting 2 but received 1"
    assert rig.numbers(peer) == (2, 3, 0)


def test_case_2d_m_t_3b_c_e_a_garbled_message_is_ignored_and_uses_up_no_number(rig):
    peer = rig.logged_on()
    for spoil in [
        lambda text: b"\x00\xffnot FIX at all 8=FI",
        lambda text: framed(text, length=len(text) - 3),
        lambda text: framed(text, length=len(text) + 3),
        lambda text: framed(text[5:] + text[:5]),
        lambda text: framed(text).replace(b"\x019=", b"\x0135=D\x019=", 1),
        lambda text: framed(text).replace(b"garbled", b"garbles"),
        lambda text: framed(text)[:-2] + b"\x01",
        lambda text: framed(text)[:-1],
    ]:
        peer.socket.sendall(spoil(header(peer, peer.next_out) + fields(order("garbled"))))
        assert peer.drain() == []
    assert sum(b"garbled message was ignored" in body for _, _, body in rig.logged(peer.comp_id)) == 8


def test_case_2e_a_possible_duplicate_is_taken_only_if_it_is_new(rig):
    peer = rig.logged_on()
    for _ in range(2):
        peer.send_again(2, "D", order("a"))
    peer.next_out = 3
    assert [each[58] for each in peer.drain()] == ["accepted a"]


def test_case_2f_and_2o_are_overridden_since_sending_time_is_not_validated(rig):
    peer = rig.logged_on()
    for name, more in {
        "later": {43: "Y", 122: "20991231-00:00:00"},
        "stale": {52: "19990101-00:00:00"},
        "absent": {52: None},
        "nonsense": {52: "yesterday"},
    }.items():
        assert peer.ask("D", order(name), header=more)[58] == f"accepted {name}"


def test_case_2g_a_possible_duplicate_needs_its_original_sending_time(rig):
    peer = rig.logged_on()
    assert picked(peer.ask("D", order("a"), "3", {43: "Y"}), 45, 373, 371) == ("2", "1", "122")
    peer.send("D", order("a"), {43: "Y"}, number=2)
    assert [picked(each, 35, 45) for each in peer.drain()] == [("3", "2")]


def test_case_2i_another_begin_string_ends_the_session(rig):
    peer = rig.logged_on()
    peer.socket.sendall(framed(header(peer, 2, "0"), "FIX.4.4"))
    assert logout_text(peer) == "BeginString must be FIXT.1.1"


@pytest.mark.parametrize("tag", [49, 56])
def test_case_2k_another_comp_id_is_rejected_and_ends_the_session(rig, tag):
    peer = rig.logged_on()
    assert picked(peer.ask("D", order("a"), "3", {tag: "B1"}), 373, 371) == ("9", str(tag))
    assert logout_text(peer) == f"Tag {tag} is not the CompID that the Logon gave"
    assert rig.numbers(peer) == (3, 4, 0)


def test_case_2q_and_2r_an_invalid_type_gets_a_reject_and_an_unsupported_one_a_business_reject(rig):
    peer = rig.logged_on()
    for type in ("*", "ZZ", "", "\xe9" * 50):
        assert picked(peer.ask(type, (), "3"), 373, 371) == ("11", "35")
    for type in ("8", "V", "AE", "U1"):
        assert picked(peer.ask(type, {55: "ACME"}, "j"), 380, 372, 45) == ("3", type, str(peer.next_out - 1))


def test_case_2q_and_2r_are_overridden_where_the_gateway_ignores_unknown_messages(rig, monkeypatch):
    monkeypatch.setattr(Shop, "ignores_unknown_messages", True)
    peer = rig.logged_on()
    peer.send("ZZ")
    peer.send("V")
    assert peer.drain() == []


def test_case_7_a_reject_is_counted_and_never_answered(rig):
    peer = rig.logged_on()
    peer.send("3", {45: 1, 373: 99, 58: "caf\xe9"})
    peer.send("3", {58: "it has no RefSeqNum"})
    peer.send("j", {45: 1, 372: "8", 380: 3})
    assert peer.drain() == []


def test_case_10a_b_c_gap_fills_ahead_in_place_and_behind(rig):
    peer = rig.logged_on()
    peer.fill_gap(4, 10)
    assert picked(peer.receive("2"), 7, 16) == ("2", "0")
    assert rig.numbers(peer)[0] == 2
    peer.fill_gap(2, 4)
    assert rig.numbers(peer)[0] == 10
    peer.fill_gap(3, 50)
    peer.next_out = 10
    assert peer.drain() == []


def test_case_10d_a_gap_fill_behind_that_is_no_duplicate_ends_the_session(rig):
    peer = rig.logged_on()
    peer.send("4", {123: "Y", 36: 10}, number=1)
    assert logout_text(peer) == "MsgSeqNum too low, expecting 2 but received 1"


def test_case_10e_a_gap_fill_cannot_lower_the_number(rig):
    peer = rig.logged_on()
    assert picked(peer.ask("4", {123: "Y", 36: 2}, "3"), 373, 371) == ("5", "36")
    assert peer.drain() == []


def test_case_11a_b_c_a_reset_raises_the_number_whatever_its_own_and_never_lowers_it(rig):
    peer = rig.logged_on()
    peer.send("4", {36: 20}, number=0)
    peer.send("4", {36: 20, 123: "N"}, number=99)
    peer.send("4", {36: 19}, number=20)
    peer.send("4", {36: "x"}, number=20)
    peer.next_out = 20
    assert [picked(each, 35, 373, 371) for each in peer.drain()] == [("3", "5", "36"), ("3", "6", "36")]


CASE_14 = {
    "a": ("11=x|54=1|9999=y", 0, 9999),
    "a, not a number": ("11=x|54=1|abc=y", 0, None),
    "b": ("54=1", 1, 11),
    "b, in a group": ("11=x|54=1|453=1|448=X", 1, 452),
    "c": ("11=x|54=1|911=2", 2, 911),
    "d": ("11=|54=1", 4, 11),
    "e": ("11=x|54=7", 5, 54),
    "e, too long": (f"11={'x' * 21}|54=1", 5, 11),
    "f": ("11=x|54=1|38=1e3", 6, 38),
    "g": ("11=x|97=N|54=1", 14, 97),
    "g, the trailer": ("11=x|10=000|54=1", 14, 10),
    "h": ("11=x|54=1|11=y", 13, 11),
    "i": ("11=x|54=1|453=2|448=X|452=76", 16, 453),
    "j": ("11=x|54=1|453=1|452=76|448=X", 15, 452),
    "k": ("11=x|y|54=1", 17, None),
}


def test_case_14a_to_k_an_invalid_message_is_rejected_and_uses_up_its_number(rig):
    peer = rig.logged_on()
    for case, (body, reason, tag) in CASE_14.items():
        wanted = (str(peer.next_out), "D", str(reason), tag and str(tag))
        assert picked(peer.ask("D", body, "3"), 45, 372, 373, 371) == wanted, case
    assert peer.drain() == []
    assert rig.shop.tallies[peer.comp_id].rejects == len(CASE_14)


def test_case_14a_is_overridden_for_an_administrative_message(rig):
    peer = rig.logged_on()
    assert peer.ask("1", "9999=y|112=here|55=ACME", "0")[112] == "here"
    assert picked(peer.ask("1", "9999=y", "3"), 373, 371) == ("1", "112")


def test_case_14m_the_application_can_refuse_with_a_business_reject(rig):
    peer = rig.logged_on()
    assert picked(peer.ask("D", "11=a|54=1|40=2", "j"), 379, 45, 372, 371, 380) == ("a", "2", "D", "44", "5")


def test_case_19a_b_are_overridden_since_poss_resend_is_ignored(rig):
    peer = rig.logged_on()
    for _ in range(2):
        assert peer.ask("D", order("a"), header={97: "Y"}).type == "8"


@pytest.mark.parametrize("number", [None, "", "-1", "x", "9" * 19])
def test_a_message_without_a_usable_number_ends_the_session(rig, number):
    peer = rig.logged_on()
    peer.send("0", header={34: number})
    assert logout_text(peer) == "MsgSeqNum (34) is missing, or is not a number"


def test_an_oversized_message_is_refused_on_its_body_length(rig):
    peer = rig.logged_on()
    start = header(peer, 2, "1")
    peer.socket.sendall(framed(f"{start}112={'x' * (8192 - len(start) - 5)}\x01"))
    peer.receive("0")
    peer.socket.sendall(b"8=FIXT.1.1\x019=8193\x01")
    assert logout_text(peer) == "BodyLength is above 8192"


def test_endless_garbage_ends_the_session_and_leaves_one_line_in_the_log(rig):
    peer = rig.logged_on()
    peer.socket.sendall(b"8=FIX-" * 11_000)
    assert logout_text(peer) == "More than 65536 bytes in a row were garbled"
    assert sum(b"was ignored" in body for _, _, body in rig.logged(peer.comp_id)) == 1


def test_a_session_can_arrive_a_byte_at_a_time(rig):
    peer = rig.logged_on()
    for byte in b"junk" + peer.frame("D", order("a")):
        peer.socket.sendall(bytes([byte]))
        rig.settle()
    assert peer.receive()[58] == "accepted a"


def test_text_from_elsewhere_cannot_break_a_field(rig):
    peer = rig.logged_on()
    rig.running.order("buy", "é\x0135=5\x01€", 10, 100, user=peer.comp_id)
    assert peer.receive("8")[58] == "accepted ??35=5??"
