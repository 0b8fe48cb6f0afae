"""A firm's bill so far, for a day that has not been run."""

from datetime import date

from django.db.models import Count, Sum

from venue.end_of_day.billing import Bills, Line
from venue.end_of_day.day_records import ids_of
from venue.end_of_day.tariff import Terms, tariff_on
from venue.parameters.current import current_settings
from venue.records.models import Trade


def bill_so_far(firm: str, day: date) -> Bills:
    per_euro = {currency: limits.per_euro for currency, limits in current_settings().currencies.items()}
    bills = Bills(tariff_on(day).rates, Terms(day), per_euro)
    standing = Trade.objects.filter(pk__range=ids_of(day), cancelled_at=None)
    for side in ("buy", "sell"):
        # By price and fee too, since a sum of values can outgrow the database's integers.
        fields = ("market", f"{side}_billing", "currency", "price", f"{side}_fee")
        groups = standing.filter(**{f"{side}_firm": firm}).values_list(*fields)
        for market, category, currency, price, fee, sides, quantity in groups.annotate(Count("id"), Sum("quantity")):
            bills.add_sides(Line(firm, market, category, currency), sides, price * quantity, fee)
    return bills
