import uuid

from tests.console.routes import SEE_SET_UP, SET_UP

WHO_MAY = dict.fromkeys(
    (
        "portal-company",
        "portal-people",
        "portal-registrations",
        "portal-market-making-file",
        "portal-unmapped-codes-file",
    ),
    SEE_SET_UP,
) | dict.fromkeys(
    ("portal-person", "portal-short-codes", "portal-short-codes-file", "portal-take-upload", "portal-upload"), SET_UP
)
ACTIONS = dict.fromkeys(
    (
        *("add-portal-user", "change-portal-role", "revoke-portal-user", "restore-portal-user", "unlock-portal-user"),
        *("reset-portal-password", "reset-portal-two-factor", "require-portal-two-factor", "revoke-portal-token"),
        *("change-legal-details", "change-address", "change-contact", "make-declaration"),
        *("add-authorised-person", "remove-authorised-person", "notify-market-making", "apply-firm-upload"),
    ),
    SET_UP,
)
API = dict.fromkeys(
    (
        *("get_company", "list_portal_users", "get_market_making", "list_registered_instruments"),
        *("download_registered_instruments", "list_firm_unmapped_codes"),
    ),
    SEE_SET_UP,
) | dict.fromkeys(
    (
        *("list_portal_tokens", "list_firm_short_codes", "download_firm_short_codes", "upload_firm_file"),
        *("list_firm_uploads", "list_firm_upload_errors", "list_firm_upload_notices", "list_firm_upload_changes"),
    ),
    SET_UP,
)


def sample(running):
    return {"upload_id": uuid.UUID(int=1)}
