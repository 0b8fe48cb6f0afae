"""The automated part of WCAG 2.2 AA."""

from axe_playwright_python.sync_playwright import Axe

_RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}


def violations(page):
    """Of the page as it stands, in both themes."""
    found = []
    for theme in ("dark", "light"):
        page.evaluate("theme => (document.documentElement.dataset.theme = theme)", theme)
        for broken in Axe().run(page, options=_RULES).response["violations"]:
            node = broken["nodes"][0]
            found.append(f"{page.url} ({theme}): {broken['id']} at {node['html'][:200]}: {node['failureSummary']}")
    return found
