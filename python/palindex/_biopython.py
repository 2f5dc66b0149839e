"""The annotation of a Biopython SeqRecord as plain data. Biopython itself is never imported."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple


class Part(NamedTuple):
    start: int
    end: int
    is_reverse: bool
    is_open_left: bool
    is_open_right: bool
    record: str | None


class Feature(NamedTuple):
    key: str
    parts: list[Part]
    is_order: bool
    qualifiers: list[tuple[str, str | None]]


def description_of(record: Any, name: str) -> str:
    description = str(getattr(record, "description", None) or "")
    words = description.removeprefix("<unknown description>").split()
    # Biopython's description of a FASTA record starts with its name.
    return " ".join(words[words[:1] == [name] :])


def qualities_of(record: Any) -> bytes | None:
    """As FASTQ spells them, where 93 is the highest."""
    scores = getattr(record, "letter_annotations", {}).get("phred_quality")
    return None if scores is None else bytes(33 + min(score, 93) for score in scores)


def features_of(record: Any) -> list[Feature]:
    return [
        Feature(
            str(feature.type or "misc_feature"),
            _parts(feature.location),
            getattr(feature.location, "operator", None) == "order",
            list(_qualifiers(feature.qualifiers)),
        )
        for feature in getattr(record, "features", None) or ()
    ]


def _parts(location: Any) -> list[Part]:
    """Biopython lists them in the order they are read. An unknown location has none."""
    parts = getattr(location, "parts", ())
    if not all(
        isinstance(end, int) and end >= 0 for part in parts for end in (part.start, part.end)
    ):
        return []
    return [
        Part(
            int(part.start),
            int(part.end),
            part.strand == -1,
            str(part.start).startswith("<"),
            str(part.end).startswith(">"),
            part.ref or None,
        )
        for part in parts
    ]


def _qualifiers(qualifiers: Any) -> Iterator[tuple[str, str | None]]:
    for name, values in qualifiers.items():
        for value in _several(values):
            # Biopython reads `/pseudo` as an empty value.
            yield str(name), None if value is None or value == "" else str(value)


def details_of(record: Any) -> list[tuple[str, str]]:
    """The fields of a GenBank header."""
    known = getattr(record, "annotations", None)
    if known is None:
        return []
    accession = str(record.id) if record.id != "<unknown id>" else ""
    version = accession + (f"  GI:{known['gi']}" if "gi" in known else "")
    lineage = "; ".join(_several(known.get("taxonomy", ())))
    fields = [
        ("molecule_type", known.get("molecule_type")),
        ("division", known.get("data_file_division")),
        ("date", known.get("date")),
        ("ACCESSION", " ".join(_several(known.get("accessions", accession.partition(".")[0])))),
        ("VERSION", version),
        ("DBLINK", "\n".join(link.replace(":", ": ", 1) for link in record.dbxrefs)),
        ("KEYWORDS", "; ".join(_several(known.get("keywords", ()))) + "."),
        ("SEGMENT", known.get("segment")),
        ("SOURCE", known.get("source") or "."),
        ("ORGANISM", f"{known.get('organism') or '.'}\n{lineage}."),
    ]
    for number, reference in enumerate(known.get("references", ()), 1):
        spans = "; ".join(f"{span.start + 1} to {span.end}" for span in reference.location)
        fields += [
            ("REFERENCE", f"{number:<3}(bases {spans})" if spans else number),
            ("AUTHORS", reference.authors),
            ("CONSRTM", reference.consrtm),
            ("TITLE", reference.title),
            ("JOURNAL", reference.journal),
            ("MEDLINE", reference.medline_id),
            ("PUBMED", reference.pubmed_id),
            ("REMARK", reference.comment),
        ]
    fields.append(("COMMENT", "\n".join(_comment(known))))
    return [(key, str(text)) for key, text in fields if text]


def _comment(annotations: Any) -> Iterator[str]:
    for title, table in annotations.get("structured_comment", {}).items():
        yield f"##{title}-START##"
        yield from (f"{key} :: {value}" for key, value in table.items())
        yield f"##{title}-END##"
    yield from _several(annotations.get("comment", ()))


def _several(values: Any) -> Iterable[Any]:
    return values if isinstance(values, list | tuple) else [values]
