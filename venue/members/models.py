from django.db import models

from engine.messages import definitions
from engine.messages.vocabulary import Market, SelfExecution


class Firm(models.Model):
    id = models.CharField(primary_key=True, max_length=11)
    name = models.CharField(max_length=100)
    market = models.CharField(max_length=4, choices=[(market.value, market.value) for market in Market])

    def definition(self) -> definitions.Firm:
        return definitions.Firm(self.id, Market(self.market))


class TradingUser(models.Model):
    """What enters orders: a CompID, as opposed to a person who signs in to the console."""

    id = models.CharField(primary_key=True, max_length=25)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="users")
    sep_group = models.CharField(max_length=25, blank=True)
    sep = models.CharField(
        max_length=20,
        choices=[(choice.value, choice.value) for choice in SelfExecution],
        default=SelfExecution.CANCEL_INCOMING.value,
    )

    def definition(self) -> definitions.User:
        return definitions.User(self.id, self.firm_id, self.sep_group, SelfExecution(self.sep))
