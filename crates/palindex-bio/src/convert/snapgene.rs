//! SnapGene's `.dna` files as GenBank.
//!
//! A file is a row of packets: a byte for the kind, a big-endian length of four bytes, and the content.
//! Features, primers and notes are XML.

use palindex::Dna;
use roxmltree::{Document, Node};

use super::damaged;
use crate::{Error, Feature, Format, Location, Part, Record, Strand, Topology, Writer, decode};

const DNA: u8 = 0;
const PRIMERS: u8 = 5;
const NOTES: u8 = 6;
const FEATURES: u8 = 10;
const PROTEIN: u8 = 21;
const RNA: u8 = 32;

pub fn recognises(head: &[u8]) -> bool {
    head.starts_with(b"\x09\0\0\0\x0eSnapGene")
}

fn fault(cause: impl std::fmt::Display) -> Error {
    damaged("SnapGene", cause)
}

/// Converts a SnapGene file. Its record has no name of its own, so it takes the file's `name`.
pub fn to_genbank(file: &[u8], name: Option<&str>) -> Result<Vec<u8>, Error> {
    if !recognises(file) {
        return Err(fault("does not start as one does"));
    }
    let packets = packets(file)?;
    let of_kind =
        |kind: u8| packets.iter().filter(move |packet| packet.0 == kind).map(|packet| packet.1);
    let (flags, bases) = match of_kind(DNA).chain(of_kind(RNA)).collect::<Vec<_>>()[..] {
        [[flags, bases @ ..]] => (flags, bases),
        _ if of_kind(PROTEIN).next().is_some() => return Err(fault("holds a protein, not DNA")),
        _ => return Err(fault("does not hold just one sequence")),
    };
    if let Some(at) = bases.iter().position(|&base| !Dna::accepts(base)) {
        return Err(fault(format!(
            "has '{}' among its bases, at offset {at}",
            bases[at].escape_ascii()
        )));
    }
    let name = name
        .unwrap_or_default()
        .split(|symbol: char| symbol.is_whitespace() || symbol.is_control());
    let name = name.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    let mut record = Record::new(if name.is_empty() { "sequence".into() } else { name }, bases);
    record.topology = if flags & 1 == 1 { Topology::Circular } else { Topology::Linear };
    for (kind, read) in [
        (FEATURES, read_features as fn(Node, &mut Record) -> _),
        (PRIMERS, read_primers),
        (NOTES, read_notes),
    ] {
        for packet in of_kind(kind) {
            // Notes may hold controls that XML forbids.
            let text = decode(packet).replace(|symbol: char| symbol.is_control(), " ");
            let xml = Document::parse(text.trim())
                .map_err(|error| fault(format!("has damaged annotation: {error}")))?;
            read(xml.root(), &mut record)?;
        }
    }
    let mut writer = Writer::new(Vec::new(), Format::GenBank);
    writer.write(&record).map(|()| writer.into_inner())
}

fn packets(mut rest: &[u8]) -> Result<Vec<(u8, &[u8])>, Error> {
    let mut packets = Vec::new();
    while let Some((&kind, after)) = rest.split_first() {
        let split = after
            .split_first_chunk()
            .and_then(|(len, after)| after.split_at_checked(u32::from_be_bytes(*len) as usize));
        let content;
        (content, rest) = split.ok_or_else(|| fault("is cut off"))?;
        packets.push((kind, content));
    }
    Ok(packets)
}

fn named<'a, 'input>(
    node: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.descendants().filter(move |node| node.has_tag_name(name))
}

fn read_features(xml: Node, record: &mut Record) -> Result<(), Error> {
    for node in named(xml, "Feature") {
        let strand = if node.attribute("directionality") == Some("2") {
            Strand::Reverse
        } else {
            Strand::Forward
        };
        let segments: Vec<_> = named(node, "Segment")
            .filter(|segment| segment.attribute("type") != Some("gap"))
            .collect();
        let name = plain(node.attribute("name").unwrap_or_default());
        let location =
            location(segments.iter().map(|segment| segment.attribute("range")), 1, strand, record)
                .ok_or_else(|| fault(format!("does not say where its feature '{name}' lies")))?;
        let key = node.attribute("type").map(one_word).filter(|key| !key.is_empty());
        let mut feature = Feature::new(key.unwrap_or("misc_feature".into()), location);
        for qualifier in named(node, "Q") {
            let key = Some(one_word(qualifier.attribute("name").unwrap_or_default()))
                .filter(|key| !key.is_empty());
            let key = key.unwrap_or("note".into());
            let mut values: Vec<_> =
                named(qualifier, "V").map(|value| value_of(&key, value)).collect();
            values.extend(values.is_empty().then_some(None));
            feature.qualifiers.extend(values.into_iter().map(|value| (key.clone(), value)));
        }
        if !name.is_empty() && feature.values("label").all(|label| label != name) {
            feature.qualifiers.insert(0, ("label".into(), Some(name)));
        }
        // A translated feature is a gene whatever its key, and only this qualifier can say so.
        if !feature.is_coding()
            && segments.iter().any(|segment| segment.attribute("translated") == Some("1"))
        {
            feature = feature.with("translation", "");
        }
        record.features.push(feature);
    }
    Ok(())
}

fn value_of(key: &str, value: Node) -> Option<String> {
    let parts: Vec<_> = ["predef", "text", "int"]
        .into_iter()
        .filter_map(|kind| value.attribute(kind))
        .map(plain)
        .collect();
    let text = (!parts.is_empty()).then(|| parts.join(":"))?;
    // A protein has a comma where a segment ends, and a star for its stop.
    Some(if key == "translation" {
        text.replace(',', "").trim_end_matches('*').to_owned()
    } else {
        text
    })
}

fn read_primers(xml: Node, record: &mut Record) -> Result<(), Error> {
    let least = |name| {
        named(xml, "HybridizationParams")
            .find_map(|node| node.attribute(name)?.parse::<usize>().ok())
    };
    let (least_bases, least_degrees) =
        (least("minContinuousMatchLen"), least("minMeltingTemperature"));
    // SnapGene stores weak sites too, but does not show them.
    let is_shown = |site: &Node| {
        let degrees = site.attribute("meltingTemperature").and_then(|degrees| degrees.parse().ok());
        site.attribute("annealedBases").is_none_or(|bases| Some(bases.len()) >= least_bases)
            && (degrees.is_none() || degrees >= least_degrees)
    };
    for primer in named(xml, "Primer") {
        let (name, first) =
            (plain(primer.attribute("name").unwrap_or_default()), record.features.len());
        for site in named(primer, "BindingSite").filter(is_shown) {
            let strand = if site.attribute("boundStrand") == Some("1") {
                Strand::Reverse
            } else {
                Strand::Forward
            };
            let location = location([site.attribute("location")].into_iter(), 0, strand, record)
                .ok_or_else(|| fault(format!("does not say where its primer '{name}' binds")))?;
            let feature = Feature::new("primer_bind", location).with("label", &name);
            if !record.features[first..].contains(&feature) {
                record.features.push(feature);
            }
        }
    }
    Ok(())
}

fn read_notes(xml: Node, record: &mut Record) -> Result<(), Error> {
    let text = |name| {
        named(xml, name).find_map(|node| node.text()).map(plain).filter(|text| !text.is_empty())
    };
    record.description = text("Description").unwrap_or_default();
    let fields =
        [("ACCESSION", "AccessionNumber"), ("SOURCE", "Organism"), ("COMMENT", "Comments")];
    record
        .details
        .extend(fields.into_iter().filter_map(|(key, name)| Some((key.to_owned(), text(name)?))));
    Ok(())
}

/// Builds a location from ranges written `FIRST-LAST`, in which the record's first base has the
/// number `origin`. The ranges are listed along the top strand, and one may cross the origin.
fn location<'a>(
    ranges: impl Iterator<Item = Option<&'a str>>,
    origin: usize,
    strand: Strand,
    record: &Record,
) -> Option<Location> {
    let (len, mut parts) = (record.sequence.len(), Vec::new());
    for range in ranges {
        let position = |text: &str| {
            text.trim().parse::<usize>().ok()?.checked_sub(origin).filter(|&at| at < len)
        };
        let (first, last) = range?.split_once('-')?;
        match (position(first)?, position(last)? + 1) {
            (start, end) if start < end => parts.push(Part::new(start..end, strand)),
            (start, end) => {
                parts.extend([start..len, 0..end].map(|range| Part::new(range, strand)))
            }
        }
    }
    if strand == Strand::Reverse {
        parts.reverse();
    }
    (!parts.is_empty()).then(|| Location::join(parts))
}

/// Makes `text` usable as a feature key or a qualifier name.
fn one_word(text: &str) -> String {
    text.trim()
        .replace(|symbol: char| !(symbol.is_ascii_alphanumeric() || "_-'*".contains(symbol)), "_")
}

/// Text that may be HTML, without its markup and on one line.
fn plain(text: &str) -> String {
    let mut text = text.replace("<br>", " ");
    if text.contains("</") {
        let mut pieces = text.split('<');
        let first = pieces.next().unwrap_or_default().to_owned();
        text = first
            + &pieces
                .map(|piece| piece.split_once('>').map_or(piece, |(_, after)| after))
                .collect::<String>();
        for (entity, symbol) in [
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&quot;", "\""),
            ("&apos;", "'"),
            ("&nbsp;", " "),
            ("&amp;", "&"),
        ] {
            text = text.replace(entity, symbol);
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
