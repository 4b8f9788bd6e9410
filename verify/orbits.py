"""Check automorphisms, and find their orbits."""

from collections.abc import Collection, Iterable, Mapping

from .instance import Instance, Members, Quota, components
from .rejection import require
from .watch import watched

Families = Mapping[str, Collection[Members]]
"""Families of sets, by the names that a message gives them."""


def check_automorphism(image: Members, instance: Instance, kept: Families, what: str) -> None:
    require(sorted(image) == list(range(instance.n)), f"{what} is no permutation")
    require([instance.weights[u] for u in image] == list(instance.weights), f"{what} does not preserve the weights")
    quotas = set(instance.quotas)
    moved_quotas = (Quota(tuple(sorted(image[v] for v in members)), limit) for members, limit in watched(quotas))
    require(
        quotas.issuperset(moved_quotas),
        f"{what} does not preserve the {'second matrix' if instance.second else 'quotas'}",
    )
    if instance.second:
        require(instance.second.is_kept_by(image, instance.edges), f"{what} does not preserve the second matrix")
    for name, family in kept.items():
        images = (tuple(sorted([image[v] for v in members])) for members in watched(family))
        require(all(members in family for members in images), f"{what} does not preserve the {name}")


def orbits_under(automorphisms: Iterable[Members], instance: Instance, kept: Families) -> list[Members]:
    """Each element's orbit."""
    smallest = list(range(instance.n))
    for number, image in enumerate(watched(automorphisms, 1), 1):
        check_automorphism(image, instance, kept, f"automorphism {number}")
        smallest = components(instance.n, [*enumerate(smallest), *enumerate(image)])
    members_of: dict[int, list[int]] = {}
    for v in range(instance.n):
        members_of.setdefault(smallest[v], []).append(v)
    orbit_of = {first: tuple(members) for first, members in members_of.items()}
    return [orbit_of[first] for first in smallest]
