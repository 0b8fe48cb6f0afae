from tests.console.routes import ACTORS, STAFF

_PAGES = """upload upload-errors scheduled published published-file data data-file versions version version-file
instrument"""
_ACTIONS = """apply-upload roll-back call-off-change corporate-action add-instrument edit-instrument
set-instrument-limits delist-instrument publish-files"""
_READS = """list_reference_datasets list_reference_rows download_reference_data list_reference_versions
get_reference_instrument compare_reference_versions download_reference_version list_uploads get_upload
list_upload_errors download_upload_errors list_upload_notices list_upload_changes list_orders_affected
list_scheduled_changes list_published_files download_published_file"""

WHO_MAY = {"reference": STAFF, "reference-upload-file": ACTORS} | {
    f"reference-{name}": STAFF for name in _PAGES.split()
}
ACTIONS = dict.fromkeys(_ACTIONS.split(), ACTORS)
API = dict.fromkeys(_READS.split(), STAFF) | {"upload_reference_file": ACTORS}


def sample(running):
    return {"slug": "trqx-instruments", "file_name": "20250602_TRQX_Instrument.csv"}
