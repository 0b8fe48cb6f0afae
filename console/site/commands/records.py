from argparse import Namespace
from contextlib import closing

from console.site.startup import database_of, existing_directory
from venue.host.journal import Journal


def run(arguments: Namespace) -> int:
    data = existing_directory(arguments)
    with data.locked(), database_of(data), closing(Journal.at_rest(data.journal)) as journal:
        from venue.consistency import check_records_not_ahead
        from venue.records import projection

        head = journal.check_chain().number
        check_records_not_ahead(projection.cursor(), head)  # or they are the only evidence of what is lost
        projection.rebuild(journal)
    print(f"The records are rebuilt through batch {head:,}.")
    return 0
