from argparse import Namespace

from console.site.startup import database_of, existing_directory


def run(arguments: Namespace) -> int:
    data = existing_directory(arguments)
    with database_of(data):
        from venue.verification import verify

        found = verify(data)
    print(f"Chain:     batches {found.first_batch:,} to {found.last_batch:,} match their hashes")
    print(f"Replay:    {found.commands:,} commands give the stored events")
    print(f"Snapshots: {found.snapshots:,} match the replay")
    print(f"Records:   {found.rows:,} rows match, through batch {found.records_through:,}")
    return 0
