"""Prices, bills and clearing files. A euro is 82.918 pence."""

from msgspec.structs import replace

from engine.messages.commands import InternalCross, PrimaryQuote
from engine.messages.definitions import Firm as FirmDefinition
from engine.messages.definitions import User, fully_cleared
from engine.messages.settings import Settings, standard_currencies
from engine.messages.vocabulary import Market
from tests.console.acting import act, work
from tests.console.end_of_day.day import cancel, deal, end, let_the_venue_work, read, runs, trade_the_day
from tests.engine.desk import ACME, DAY, at, new_order, p
from venue.end_of_day import runs as run_starting
from venue.end_of_day.tariff import rates_in_words, starting_tariff, tariff_on
from venue.members.models import Firm
from venue.records.models import AuditEntry

LINE = "Firm, Category, Trade sides, Traded in, Value, Billed in, Converted value, Rate (bp), Fee"
BILL = "Firm, Trade sides, Billed in, Fees, Rebates, Due"
SIDE = "Symbol, Side, Quantity, Price, Value, Firm, Clearing member, Clearing account, Contra CCP"
TUESDAY = DAY.replace(day=8)


def rates(**changes):
    return rates_in_words(starting_tariff().rates) | changes


def test_a_days_reports_and_a_cancellation_after_them(venue, operator):
    act(operator, "set-firm-terms", firm="B", from_day=DAY, currency="EUR")
    trades = trade_the_day(venue)
    end(venue)

    assert read(operator, "closing-prices", "Symbol, ISIN, Close, Source, Trades, Volume, Turnover") == [
        "ACME FR0000120271 100.00 last_trade 4 1800 180400.00",
        "PENNY - 125.00 last_trade 1 10000 1250000.00",
    ]
    assert read(operator, "statistics", "Symbol, Book, Open, High, Low, Last, VWAP") == [
        "ACME lit 100.00 101.00 99.50 100.00 100.222222",
        "PENNY lit 125.00 125.00 125.00 125.00 125.00",
    ]
    assert read(operator, "bill-lines", LINE) == [
        "A aggressive 1 EUR 10000.00 GBP 8291.80 0.30 0.25",
        "A passive 3 EUR 160500.00 GBP 133083.39 -0.15 -2.00",
        "A passive 1 GBX 1250000.00 GBP 12500.00 -0.15 -0.19",
        "B aggressive 3 EUR 170400.00 EUR 170400.00 0.30 5.11",
        "B aggressive 1 GBX 1250000.00 EUR 15075.13 0.30 0.45",
        "C passive 1 EUR 19900.00 GBP 16500.68 -0.15 -0.25",
    ]
    assert read(operator, "bills", BILL) == [
        "A 5 GBP 0.25 -2.19 -1.94",
        "B 4 EUR 5.56 0.00 5.56",
        "C 1 GBP 0.00 -0.25 -0.25",
    ]
    assert read(operator, "clearing-LCH", SIDE) == [
        "ACME sell 1000 100.00 100000.00 A A - CBOE",
        "ACME sell 500 101.00 50500.00 A A - CBOE",
        "ACME sell 200 99.50 19900.00 C C - CBOE",
        "PENNY sell 10000 125.00 1250000.00 A A - CBOE",
    ]
    assert read(operator, "clearing-CBOE", SIDE)[0] == "ACME buy 1000 100.00 100000.00 B GCM 007 LCH"
    assert read(operator, "clearing-CBOE", "Trade ID, Time, Capacity, Account type")[0] == (
        "202760000000001 2025-07-07T08:00:00.000000Z DEAL house"
    )
    assert read(operator, "clearing-XCLR", SIDE) == read(operator, "withdrawn-LCH", SIDE) == []

    cancel(venue, trades[2])
    refused = operator.get(f"/end-of-day/{DAY}/files/clearing-LCH.csv", follow=True).text
    assert "A trade was cancelled after revision 1 was made. Wait for the next revision." in refused
    assert "Out of date" in operator.get(f"/end-of-day/{DAY}/bills/").text
    let_the_venue_work(venue)

    # B's 150,500 at 0.30 bp is 4.515, and the half goes up.
    assert read(operator, "bills", BILL) == ["A 5 GBP 0.25 -2.19 -1.94", "B 3 EUR 4.97 0.00 4.97"]
    assert read(operator, "statistics", "Low, Trades, Volume")[0] == "100.00 3 1600"
    assert read(operator, "clearing-LCH", "Quantity") == ["1000", "500", "10000"]
    assert read(operator, "withdrawn-LCH", SIDE) == ["ACME sell 200 99.50 19900.00 C C - CBOE"]
    assert read(operator, "clearing-totals", "CCP, Currency, Trade sides, Value bought, Value sold") == [
        "CBOE EUR 2 150500.00 0.00",
        "CBOE GBX 1 1250000.00 0.00",
        "LCH EUR 2 0.00 150500.00",
        "LCH GBX 1 0.00 1250000.00",
    ]
    assert runs() == ["2025-07-07 revision 1: The day ended", "2025-07-07 revision 2: A trade was cancelled"]


def test_a_trade_cancelled_before_the_run_never_reaches_a_ccp(venue, operator):
    cancel(venue, deal(venue, "A1", "B1", 10, 100))
    end(venue)
    act(operator, "run-day-again", day=DAY)
    work()
    assert [read(operator, key, "Firm") for key in ("clearing-LCH", "withdrawn-LCH", "bills")] == [[], [], []]
    assert read(operator, "closing-prices", "Symbol, Close, Source, Trades")[0] == "ACME 100.00 reference 0"


def test_each_book_has_its_own_statistics_and_category(venue, operator):
    venue.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    deal(venue, "A1", "B1", 1_000, None, book="dark")
    terms = {"user": "C1", "book": "btf", "cross_id": "x"}
    venue.submit(InternalCross(new_order("buy", "b", 5_000, 101, **terms), new_order("sell", "s", 5_000, 101, **terms)))
    end(venue)
    assert read(operator, "statistics", "Book, Segment MIC, Last, Volume") == [
        "dark TRQM 100.00 1000",
        "btf TRQX 101.00 5000",
    ]
    assert read(operator, "bill-lines", LINE) == [
        "A non_displayed 1 EUR 100000.00 GBP 82918.00 0.30 2.49",
        "B non_displayed 1 EUR 100000.00 GBP 82918.00 0.30 2.49",
        "C btf 2 EUR 1010000.00 GBP 837471.80 0.20 16.75",
    ]
    assert read(operator, "ratios", "Firm") == ["A", "B"]
    assert read(operator, "clearing-LCH", "Firm, Side") == ["A sell", "C buy", "C sell"]


def test_the_european_market_bills_only_in_euros(venue, operator):
    sister = FirmDefinition("E", Market.TQEX)
    venue.configure(replace(ACME, market=Market.TQEX), sister, fully_cleared("E"), User("E1", "E"), User("E2", "E"))
    Firm.objects.create(id="E", name="Firm E", market="TQEX")
    deal(venue, "E1", "E2", 1_000, 100)
    assert "bills only in EUR" in act(operator, "set-firm-terms", firm="E", from_day=DAY, currency="GBP")
    end(venue)
    assert read(operator, "bills", BILL) == ["E 2 EUR 3.00 -1.50 1.50"]


def test_an_old_day_keeps_its_tariff_and_exchange_rates_until_they_are_corrected(venue, operator, monkeypatch):
    def bill(day, **fields):
        act(operator, "run-day-again", day=day, **fields)
        work()
        return read(operator, "bills", "Firm, Due", day)[1]

    deal(venue, "A1", "B1", 1_000, 100)
    end(venue)
    venue.skip_to(at("09:00", TUESDAY))
    act(operator, "set-tariff", from_day=TUESDAY, **rates(aggressive="1"))
    entry = AuditEntry.objects.get(action="set tariff")
    assert (entry.who, entry.before, entry.after) == ("operator", {"aggressive": "0.30"}, {"aggressive": "1.00"})
    currencies = standard_currencies()
    currencies["GBX"] = replace(currencies["GBX"], per_euro=p(90))
    monkeypatch.setattr(run_starting, "current_settings", lambda: Settings(currencies=currencies))
    deal(venue, "A1", "B1", 1_000, 100)
    end(venue, TUESDAY)

    assert (bill(DAY), bill(TUESDAY)) == ("B 2.49", "B 9.00")
    act(operator, "set-tariff", from_day=DAY, **rates(aggressive="0.5"))
    assert f"tariff {tariff_on(DAY).pk}</a> now applies" in operator.get(f"/end-of-day/{DAY}/").text
    assert (bill(DAY), bill(DAY, fresh_rates=True), bill(TUESDAY)) == ("B 4.15", "B 4.50", "B 9.00")
    assert "Change at least one" in act(operator, "set-tariff", from_day=DAY, **rates(aggressive="0.50"))
