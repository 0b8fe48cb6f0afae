from venue.alerts.models import Alert


def alerts(running):
    """Once all that has been committed or reported is on record."""
    running.run(running.venue.watcher.catch_up())
    return list(Alert.objects.order_by("pk"))


def counted(running):
    return [(alert.kind, alert.subject, alert.count) for alert in alerts(running)]


def self_trade(running):
    running.order("sell", "maker", 10, 100, user="A1")
    return running.order("buy", "taker", 10, 100, user="A2")[-1]
