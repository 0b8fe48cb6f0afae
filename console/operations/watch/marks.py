from console.presentation.figures import Shown


def alert_marks() -> Shown:
    return {}
