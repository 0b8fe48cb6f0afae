#!/usr/bin/env python3
"""Teal's commands in a checkout, and Django's own beside them."""

import os
import sys

from console.site import cli

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] in cli.COMMANDS or sys.argv[1].startswith("-"):
        sys.exit(cli.main())

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "console.site.settings")
    execute_from_command_line()
