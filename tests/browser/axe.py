"""The automated part of WCAG 2.2 AA."""

from axe_playwright_python.sync_playwright import Axe

_RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
_RUN = "([within, rules]) => axe.run(within, rules).then((result) => result.violations)"


def violations(page, within="html"):
    """Of the page as it stands, in both themes."""
    if not page.evaluate("'axe' in window"):  # loading it takes longer than running it on a dialog
        page.evaluate(Axe().axe_script)
    found = []
    for theme in ("dark", "light"):
        page.evaluate("theme => (document.documentElement.dataset.theme = theme)", theme)
        for broken in page.evaluate(_RUN, [within, _RULES]):
            node = broken["nodes"][0]
            found.append(f"{page.url} ({theme}): {broken['id']} at {node['html'][:200]}: {node['failureSummary']}")
    return found
