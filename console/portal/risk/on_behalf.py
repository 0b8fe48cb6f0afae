"""Risk controls are the firm's own (TSD 6.10), whoever sets them."""

from console.portal.viewer import Viewer


def warn_staff(viewer: Viewer) -> list[str]:
    """Lest an operator take one for a sanction."""
    warning = f"{viewer.firm}'s administrators can undo this. To stop them trading, suspend the firm or the CompID."
    return [warning] if viewer.is_staff else []
