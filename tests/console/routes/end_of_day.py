from tests.console.routes import ACTORS, STAFF

WHO_MAY = dict.fromkeys(
    ["end-of-day", "tariff", "short-codes", "day-reports", "day-report", "day-file", "day-workbook"], STAFF
)
ACTIONS = dict.fromkeys(["run-day-so-far", "run-day-again", "set-tariff", "set-firm-terms", "map-short-codes"], ACTORS)
API = dict.fromkeys(
    [
        *("list_days", "get_day", "list_day_runs", "list_day_reports", "list_day_report_rows", "download_day_file"),
        *("download_day_workbook", "list_tariffs", "list_firm_terms", "list_short_codes"),
    ],
    STAFF,
)


def sample(running):
    return {"trading_day": "2025-07-07", "report_name": "bills", "file_key": "bills"}
