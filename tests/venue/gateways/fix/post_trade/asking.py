from tests.venue.gateways.fix.peer import picked


def side(report):
    (only,) = report.group(552)
    return only


def names(reports):
    """Each report's client order ID, with an exclamation mark for a break."""
    return [side(each).get(11, "-") + ("!" if each[150] == "H" else "") for each in reports]


def query(peer, criteria="", type=1):
    """The reports, or the reason for the refusal."""
    ack = peer.ask("AD", f"568=q|569={type}|{criteria}", "AQ")
    assert picked(ack, 568, 569) == ("q", str(type))
    if ack[750] == "2":
        assert 748 not in ack
        return int(ack[749])
    assert picked(ack, 750, 749) == ("0", "0")
    reports = [peer.receive("AE") for _ in range(int(ack[748]))]
    assert [picked(each, 568, 912) for each in reports] == [("q", None)] * (len(reports) - 1) + [("q", "Y")]
    return reports


def last_numbers(peer, *partitions):
    wanted = "|".join(f"1355={each}" for each in partitions)
    ack = peer.ask("BW", f"1346=r|1347=2|1351={len(partitions)}|{wanted}", "BX")
    return [entry.get(1357) or f"error {entry[1354]}" for entry in ack.group(1351)]


def ask_again(peer, *ranges):
    """Each range's error, or None."""
    wanted = "|".join("1355={}|1182={}|1183={}".format(*each) for each in ranges)
    ack = peer.ask("BW", f"1346=r|1347=0|1351={len(ranges)}|{wanted}", "BX")
    assert picked(ack, 1346, 1347) == ("r", "0")
    assert [picked(entry, 1355, 1182, 1183) for entry in ack.group(1351)] == [tuple(map(str, each)) for each in ranges]
    return [entry.get(1354) for entry in ack.group(1351)]
