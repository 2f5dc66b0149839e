//! Recognising kinds of file that palindex does not read, so that none is taken for text.

use crate::Error;
use crate::formats::{contains, filled_lines};

const UNPACK: &str = "unpack it first";
const AS_TEXT: &str = "save it as plain text";
const AS_SEQUENCE: &str = "export the sequence as FASTA or GenBank";
const WITH_SAMTOOLS: &str = "convert it with `samtools fasta` or `samtools fastq`";
const WITH_SEQRET: &str = "convert it to FASTA, for example with EMBOSS's `seqret`";
const BASECALL: &str = "basecall it to FASTQ first";

/// How a file starts, what it is, and what to do about it.
const SIGNATURES: [(&[u8], &str, &str); 27] = [
    (b"\xfd7zXZ", "an xz file", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file", UNPACK),
    (b"\x1f\x8b", "gzip inside gzip", UNPACK),
    (b"\x1f\x9d", "a file made by `compress`", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (
        b"PK\x03\x04",
        "a zip archive, or an office or Geneious document",
        "unpack it, or save it as plain text, CSV or GenBank",
    ),
    (b"\xd0\xcf\x11\xe0", "a Word or Excel document", "save it as plain text or CSV"),
    (b"{\\rtf", "an RTF document", AS_TEXT),
    (b"%PDF-", "a PDF document", "copy the sequence into a plain text file"),
    (b"ABIF\0", "an ABI chromatogram", WITH_SEQRET),
    (b".scf\0", "an SCF chromatogram", WITH_SEQRET),
    (b"\xaeZTR", "a ZTR chromatogram", AS_SEQUENCE),
    (b".sff\0", "an SFF flowgram", WITH_SEQRET),
    (b"BAM\x01", "a BAM file", WITH_SAMTOOLS),
    (b"CRAM\x02", "a CRAM file", WITH_SAMTOOLS),
    (b"CRAM\x03", "a CRAM file", WITH_SAMTOOLS),
    (b"NCBI.sra", "an SRA archive", "convert it with `fasterq-dump`"),
    (b"\x89HDF", "an HDF5 or FAST5 file", BASECALL),
    (b"\x8bPOD", "a POD5 file", BASECALL),
    (b"\x89PNG", "a PNG picture", AS_SEQUENCE),
    (b"\xff\xd8\xff", "a JPEG picture", AS_SEQUENCE),
    (b"GIF89a", "a GIF picture", AS_SEQUENCE),
    (b"II*\0", "a TIFF picture", AS_SEQUENCE),
    (b"MM\0*", "a TIFF picture", AS_SEQUENCE),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
];

/// How the first line of a text file starts, what the file is, and what to do about it.
const FIRST_LINES: [(&str, &str, &str); 10] = [
    ("@HD\tVN:", "a SAM file", WITH_SAMTOOLS),
    ("@SQ\tSN:", "a SAM file", WITH_SAMTOOLS),
    ("CLUSTAL ", "a Clustal alignment", WITH_SEQRET),
    ("# STOCKHOLM", "a Stockholm alignment", WITH_SEQRET),
    ("#NEXUS", "a NEXUS file", WITH_SEQRET),
    ("!!NA_", "a GCG file", WITH_SEQRET),
    ("PileUp", "a GCG file", WITH_SEQRET),
    ("##gff-version", "a GFF file", "give the FASTA file that it describes"),
    ("##maf ", "a MAF alignment", WITH_SEQRET),
    ("H\tVN:Z:", "a GFA graph", "convert it with `gfatools gfa2fa`"),
];

/// Refuses an unsupported file by its first bytes, before any decoding.
pub fn refuse_by_signature(head: &[u8]) -> Result<(), Error> {
    let known = SIGNATURES.into_iter().find(|(start, ..)| head.starts_with(start));
    let (kind, remedy) = match (head, known) {
        (_, Some((_, kind, remedy))) => (kind, remedy),
        ([b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..], _) => ("a bzip2 file", UNPACK),
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => ("a tar archive", UNPACK),
        _ => return Ok(()),
    };
    Err(Error::Unsupported { kind, remedy })
}

/// Refuses an unsupported file by the start of its decoded text.
pub fn refuse_by_content(head: &[u8]) -> Result<(), Error> {
    let first = filled_lines(head).next().unwrap_or_default();
    let known = FIRST_LINES.into_iter().find(|(start, ..)| first.starts_with(start.as_bytes()));
    let is_xml = |mark| first.starts_with(b"<") && contains(head, mark);
    let (kind, remedy) = match known {
        Some((_, kind, remedy)) => (kind, remedy),
        None if first.starts_with(b"##fileformat=VCF") || head.starts_with(b"BCF\x02") => {
            let cause =
                "this is a VCF file; `variants` and `haplotypes` take one after its reference";
            return Err(crate::Fault::VariantFile.because(cause));
        }
        None if ["<INSDSeq", "<GBSeq", "<TSeq>", "<seqXML", "sbols.org/"]
            .into_iter()
            .any(is_xml) =>
        {
            ("a sequence in XML", AS_SEQUENCE)
        }
        None => return Ok(()),
    };
    Err(Error::Unsupported { kind, remedy })
}

/// Refuses a binary file that no format recognised. Text has no NUL, and few other controls.
pub fn refuse_binary(head: &[u8]) -> Result<(), Error> {
    let controls =
        head.iter().filter(|&&byte| byte < b' ' && !b"\t\n\x0b\x0c\r\x1b".contains(&byte)).count();
    if head.contains(&0) || (controls >= 8 && 20 * controls > head.len()) {
        return Err(Error::Unsupported {
            kind: "a binary file",
            remedy: "export the sequence as FASTA or GenBank, or save the text as UTF-8",
        });
    }
    Ok(())
}
