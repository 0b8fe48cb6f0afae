"""The providers that the router may connect to, as plain data, so that the database is never on the order path."""

from venue.gateways.fix.lens.names import session_name
from venue.gateways.fix.session.initiator.target import Target
from venue.lens.confinement import confinement_problem
from venue.lens.models import Credentials, Provider


class ProviderRoster:
    def __init__(self) -> None:
        self._mark: object = None
        self._targets: list[Target] = []

    def read(self) -> list[Target]:
        """Cheap while nothing has changed. In a demo, an address from an earlier run may be anyone's by now."""
        mark = set(Provider.objects.values_list("pk", "serial"))
        if mark != self._mark:
            self._targets, self._mark = [_target(each) for each in Provider.objects.order_by("id")], mark
        return [each for each in self._targets if confinement_problem(each.host, each.port) is None]


def _target(provider: Provider) -> Target:
    # By the serial as well, so that new credentials never go with the address that they have just replaced.
    current = Credentials.objects.filter(provider=provider, provider__serial=provider.serial)
    credentials = current.first() or Credentials()
    return Target(
        name=session_name(provider.id),
        host=provider.host,
        port=provider.port,
        sender_comp_id=provider.sender_comp_id,
        target_comp_id=provider.target_comp_id,
        username=credentials.username,
        password=credentials.password,
        tls=provider.tls,
        certificate=provider.certificate,
    )
