"""HIF, the JSON Hypergraph Interchange Format: records of "incidences", and optionally of "nodes" and "edges".

The last two state isolated elements and empty hyperedges. Weights, attributes and the names of hyperedges do not bear
on stopping sets, and are passed over.
"""

from __future__ import annotations

import json
import re
from typing import Any

from ...core.hypergraph import Label
from ...core.support.rows import Rows
from ...core.support.words import excerpt
from ..choice import MARKED, Fit
from ..json_text import json_value
from ..labels import warn_of_two_spellings
from ..text import Source
from .file import InputFile
from .plain import Hyperedges, RawHyperedges, in_natural_order

_JSON_OBJECT = re.compile(r'\A\s*\{\s*"(?![^"\n]*\d"\s*:\s*\[)[^"\n]*"\s*:|"incidences"\s*:\s*\[')


def hif_fit(file: InputFile) -> Fit | None:
    return MARKED if '"' in file.start.text and _JSON_OBJECT.search(file.start.text) else None


def read_hif(file: InputFile) -> Hyperedges:
    source = file.source
    document = json_value(source)
    if not isinstance(document, dict) or "incidences" not in document:
        raise source.error(f'this JSON is not HIF: it has no "incidences"{_advice(document)}')
    if (kind := document.get("network-type", "undirected")) != "undirected":
        raise source.error(f"the network type is {excerpt(str(kind))}, but only undirected hypergraphs are read")
    edges: dict[Label, list[Label]] = {name: [] for name in _names(source, document, "edges", "edge")}
    members = _names(source, document, "incidences", "node")
    for name, member in zip(_names(source, document, "incidences", "edge"), members):
        edges.setdefault(name, []).append(member)
    if "network-type" not in document and any("direction" in record for record in document["incidences"]):
        raise source.error("the incidences have directions, but only undirected hypergraphs are read")
    stated = {label: None for label in _names(source, document, "nodes", "node")}  # noqa: C420
    unstated = {label: None for label in members if label not in stated}
    elements = in_natural_order(stated | unstated) if unstated else list(stated)
    warn_of_two_spellings(source, elements)
    warn_of_two_spellings(source, edges)
    position = {label: index for index, label in enumerate(elements)}.__getitem__
    return Hyperedges(Rows.of(map(position, edge) for edge in edges.values()), elements)


def _advice(document: object) -> str:
    fields = document if isinstance(document, dict) else {}
    if "edge-dict" in fields:
        return "; this is XGI's older format, and xgi.write_hif saves HIF"
    if isinstance(fields.get("checks"), dict) and "X" in fields["checks"]:
        return "; it looks like a CSS code, which `coatom quantum` takes as its only file"
    for key, value in fields.items():
        members = list(value.values()) if isinstance(value, dict) else value
        if isinstance(members, list) and members and all(isinstance(member, list) for member in members):
            return f'; if "{key}" holds the hyperedges or the matrix, save that list alone; isolated elements are lost'
    return ""


def _names(source: Source, document: dict[str, Any], section: str, key: str) -> list[Label]:
    records = document.get(section, [])
    if not isinstance(records, list):
        raise source.error(f'"{section}" must be a list of records')
    names: list[Any] = [record.get(key) if isinstance(record, dict) else None for record in records]
    for index, name in enumerate(names):
        if type(name) is float and name.is_integer():  # JSON Schema counts 3.0 as an integer, and pandas makes such
            names[index] = int(name)
        elif type(name) not in (int, str):
            found = "" if name is None else f", not {excerpt(json.dumps(name))}"
            raise source.error(f'record {index + 1} of "{section}" needs an integer or a string as its "{key}"{found}')
    return names


def hif_text(raw: RawHyperedges) -> str:
    sections: dict[str, list[dict[str, Label]]] = {
        "nodes": [{"node": label} for label in raw.elements],
        "edges": [{"edge": index} for index in range(len(raw.edges))],
        "incidences": [{"edge": index, "node": label} for index, edge in enumerate(raw.edges) for label in edge],
    }
    lists = (f'"{name}": [\n' + ",\n".join(map(json.dumps, records)) + "\n]" for name, records in sections.items())
    return '{\n"network-type": "undirected",\n' + ",\n".join(lists) + "\n}\n"
