"""The matrices of a job, with the rings and ideals that they bring, and the notes on what they lose."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ._held import Held
from ._inputs import Packed, add_ideals, pack
from ._results import Basis
from ._rings import WITH_FRACTIONS, lost_moduli
from ._values import any_but_the_ring

_LATTICE_JOBS = (
    "saturation",
    "steinitz",
    "lattice-sum",
    "lattice-intersection",
    "lattice-contains",
    "lattice-equal",
)


def _pack_lattice(a: Any, name: str, vector: str | None, settings: dict[str, Any]) -> Packed:
    """The rows that span a lattice. A `Basis` brings its ring and its ideals."""
    if not isinstance(a, Basis):
        return pack(a, name, vector)
    if settings.get("transpose"):
        raise ValueError(f"{name}: the vectors of a Basis are its rows, so it is not transposed")
    packed = pack(a.basis, name)
    if a.ring != "Z" or a.fractions:
        packed.names.rings.add(a.ring + (WITH_FRACTIONS if a.fractions else ""))
    if a.ideals is not None:
        add_ideals(packed, a.ideals, "source_ideals")
    return packed


def pack_matrices(job: str, matrices: Sequence[Any], settings: dict[str, Any]) -> list[Packed]:
    """A, and B or the elements of a cokernel. The ideals among the settings go to A."""
    vectors = [None, "column" if job == "solve" else "row"]
    names = ["a", "elements" if job == "cokernel" else "b"]
    packed = [
        _pack_lattice(a, name, vector, settings) if job in _LATTICE_JOBS else pack(a, name, vector)
        for a, name, vector in zip(matrices, names, vectors, strict=False)
    ]
    for key in ("source_ideals", "target_ideals"):
        if (ideals := settings.pop(key, None)) is not None:
            add_ideals(packed[0], ideals, key)
    return packed


def ideal_notes(job: str, a: Any, packed: Packed) -> list[str]:
    """The note on vectors of a result that came without their ideals."""
    spans_rows = job == "hermite" or job in _LATTICE_JOBS
    if not (spans_rows and isinstance(a, Held) and a._lacks_ideals and packed.source_ideals is None):
        return []
    advice = "give them as `source_ideals=`, or give a lattice as its whole `Basis`"
    return [f"{packed.name} was taken without the ideals of its result; {advice}"]


def mark_ideals(parts: dict[str, Any]) -> None:
    """Lets the vectors of a result know if they mean something else without their ideals."""
    for key, ideals in (("basis", "ideals"), ("H", "source_ideals")):
        if key in parts and any_but_the_ring(parts.get(ideals, ())):
            parts[key]._lacks_ideals = True


def ring_notes(a: Any, packed: Packed, used: str, is_chosen: bool) -> list[str]:
    """The notes on residues that were taken over another ring."""
    rings = packed.names.rings
    if isinstance(a, Held):
        # Its entries are plain numbers, which the caller is free to lift.
        rings = set() if is_chosen or a._ring is None else {a._ring}
    advice = "if that is meant, give the entries as plain numbers" if is_chosen else "choose with `ring=`"
    return [
        f"{packed.name} is over {lost}, but was taken over {used}; {advice}"
        for lost in lost_moduli(rings, used)
    ]
