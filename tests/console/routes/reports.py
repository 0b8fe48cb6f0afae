from tests.console.routes import SEE_SET_UP

WHO_MAY = dict.fromkeys(["portal-reports", "portal-report", "portal-report-csv", "portal-report-workbook"], SEE_SET_UP)
ACTIONS = {}
API = dict.fromkeys(
    ["list_firm_report_days", "list_firm_report_rows", "download_firm_report", "download_firm_workbook"], SEE_SET_UP
)


def sample(running):
    return {"firm_report": "bill"}
