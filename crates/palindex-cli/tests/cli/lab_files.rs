//! Files as people bring them: each gives the rows of the clean FASTA or GenBank file, or is refused by name.

use std::io::Write;

use palindex_testkit::{Rng, strings};

use crate::{Sandbox, run};

/// It has the hairpin 4..36.
pub const OLIGO: &str = "TTACGCTAGGTCATCGGATTTTTCCGATGACCTAGCCCAG";
const OTHER: &str = "ACGGTTCAGGACTTAGCCAT";

/// The name, start, end, arm and gap of each hit.
fn hits(flags: &str, file: impl AsRef<[u8]>) -> Vec<String> {
    let rows = run(format!("find --max-gap 10 {flags}").trim(), file).rows();
    rows.iter().map(|row| row.split(' ').take(5).collect::<Vec<_>>().join(" ")).collect()
}

fn snapgene(flags: u8, bases: &str, features: &str) -> Vec<u8> {
    let features = format!("<?xml version=\"1.0\"?><Features>{features}</Features>");
    let packets = [
        (9, &b"SnapGene\0\x01\0\x0f\0\x13"[..]),
        (10, features.as_bytes()),
        (0, &[&[flags], bases.as_bytes()].concat()),
        (3, b"\0\xff"),
    ];
    packets
        .iter()
        .flat_map(|(kind, content)| {
            [&[*kind][..], &(content.len() as u32).to_be_bytes(), content].concat()
        })
        .collect()
}

/// ATG, then a hairpin of 9 pairs in six codons, then TAA.
const GENE: &str = "ATGGCTGAACTGCAGTTCAGCTAA";

#[test]
fn snapgene_keeps_its_circle_and_its_genes() {
    // The gene crosses the origin on the reverse strand, and is a gene only by being translated.
    let mut bases =
        strings::mirror(format!("{GENE}CCCCCC").as_bytes(), palindex_testkit::Pairing::Complement);
    bases.rotate_left(16);
    let gene = r#"<Feature name="my &amp; gene" type="misc feature" directionality="2"><Segment range="21-14" translated="1"/>
        <Q name="translation"><V text="MAE,LQFS*"/></Q><Q name="note"><V text="&lt;html&gt;&lt;body&gt;a &amp;lt; b&lt;/body&gt;&lt;/html&gt;"/></Q></Feature>
        <Feature name="two" type="promoter"><Segment range="15-16"/><Segment range="17-18" type="gap"/><Segment range="19-19"/></Feature>"#;
    let (file, sandbox) = (snapgene(3, str::from_utf8(&bases).unwrap(), gene), Sandbox::with(&[]));
    std::fs::write(sandbox.path("my plasmid.dna"), &file).unwrap();
    let fixed =
        sandbox.command("fix --min-arm 8 -o out.gb").arg("my plasmid.dna").output().unwrap();
    let rows = String::from_utf8(fixed.stdout).unwrap();
    assert!(
        rows.lines().count() > 1
            && rows
                .lines()
                .skip(1)
                .all(|row| row.starts_with("my_plasmid\t") && row.ends_with("synonymous")),
        "{rows}"
    );
    let written = sandbox.read("out.gb");
    for part in [
        " circular ",
        "misc_feature    complement(join(21..30,1..14))",
        "/label=\"my & gene\"",
        "/translation=\"MAELQFS\"",
        "/note=\"a < b\"",
        "join(15..16,19)",
    ] {
        assert!(written.contains(part), "{part}: {written}");
    }
    for name in ["out.dna", "out.fa"] {
        sandbox
            .run(&format!("fix -o {name}"), &file)
            .assert_fails(2, "SnapGene is written as GenBank");
    }
    assert_eq!(hits("", snapgene(0, OLIGO, "")), ["sequence 4 36 14 4"]);
    run("find", &file[..file.len() - 9]).assert_fails(1, "the SnapGene file is cut off");
    run("find", [&file[..20], &[0xff; 4]].concat()).assert_fails(1, "the SnapGene file is cut off");
    run("find", snapgene(0, OLIGO, "<Feature name=\"far\"><Segment range=\"1-41\"/></Feature>"))
        .assert_fails(1, "'far'");
}

#[test]
fn embl_moves_its_features_and_names_its_own_lines() {
    let record = |name: &str, table: &str| {
        format!(
            "ID   {name}; SV 2; circular; genomic DNA; STD; SYN; 24 BP.\nXX\nAC   {name};\nXX\nDE   A gene\nXX\nOS   none\nFH   Key             Location/Qualifiers\nFH\n\
             FT   CDS             1..24\nFT                   /translation=\"MAELQFS\"\n{table}XX\nSQ   Sequence 24 BP;\n     {} {} {}        24\n//\n",
            &GENE[..10],
            &GENE[10..20],
            &GENE[20..]
        )
    };
    let (file, sandbox) = (record("one", "") + &record("two", ""), Sandbox::with(&[]));
    assert_eq!(hits("--min-arm 9", file.replace('\n', "\r\n")), ["one 3 21 9 0", "two 3 21 9 0"]);
    std::fs::write(sandbox.path("in.embl"), &file).unwrap();
    sandbox.run("edit in.embl --record two -o out.gb", "ins 3 CCC").rows();
    let written = sandbox.read("out.gb");
    assert!(
        written.contains("CDS             1..24")
            && written.contains("CDS             1..27")
            && !written.contains("\n\n"),
        "{written}"
    );
    assert!(
        written.contains("VERSION     two.2")
            && written.contains("OS   none")
            && written.matches(" circular ").count() == 2
    );
    assert!(
        sandbox
            .run("fix in.embl --min-arm 8 -o out.gb", "")
            .rows()
            .iter()
            .all(|row| row.ends_with("synonymous"))
    );
    sandbox.run("fix in.embl -o in.embl", "").assert_fails(2, "EMBL is written as GenBank");
    let damaged = record("one", "")
        + &record("two", "FT                   /note=x CDS 4..9 /translation=\"AE\"\n");
    sandbox.run("fix -o out.gb", damaged).assert_fails(1, "line 27");
    run("find", file.replace("TAA ", "TAE ")).assert_fails(1, "line 14: 'E'");
    run("find", &file[..file.len() - 25]).assert_fails(1, "cut off");
}

fn two_bit(records: &[(&str, Vec<u8>)], is_big_endian: bool, version: u32) -> Vec<u8> {
    let word = |number: usize| {
        if is_big_endian { (number as u32).to_be_bytes() } else { (number as u32).to_le_bytes() }
    };
    let mut index = [0x1a41_2743, version as usize, records.len(), 0].map(word).concat();
    let index_len =
        16 + records.iter().map(|(name, _)| 1 + name.len() + (4 << version)).sum::<usize>();
    let mut data = Vec::new();
    for (name, bases) in records {
        let mut offset = vec![word(index_len + data.len()); 1];
        offset.splice(if is_big_endian { 0..0 } else { 1..1 }, vec![word(0); version as usize]);
        index.extend([&[name.len() as u8], name.as_bytes(), &offset.concat()].concat());
        data.extend(word(bases.len()));
        for is_marked in [
            |base: &u8| base.eq_ignore_ascii_case(&b'N'),
            u8::is_ascii_lowercase as fn(&u8) -> bool,
        ] {
            let starts: Vec<_> = (0..bases.len())
                .filter(|&at| is_marked(&bases[at]) && (at == 0 || !is_marked(&bases[at - 1])))
                .collect();
            let lens = starts
                .iter()
                .map(|&start| bases[start..].iter().take_while(|base| is_marked(base)).count());
            data.extend(
                [starts.len()].into_iter().chain(starts.clone()).chain(lens).flat_map(word),
            );
        }
        data.extend(word(0));
        let bits = |base: Option<&u8>| {
            b"TCAG"
                .iter()
                .position(|own| base.is_some_and(|base| own.eq_ignore_ascii_case(base)))
                .unwrap_or(0) as u8
        };
        data.extend(
            bases.chunks(4).map(|four| (0..4).fold(0, |byte, at| byte << 2 | bits(four.get(at)))),
        );
    }
    [index, data].concat()
}

#[test]
fn two_bit_has_its_masks_and_its_runs_of_n() {
    let rng = &mut Rng::with_seed(151);
    let mut long = strings::random(130_001, b"ACGT", rng);
    long[61_000..62_000].fill(b'N');
    long[61_500..125_000].make_ascii_lowercase();
    let records =
        [("short", strings::random(203, b"ACGTacgtNn", rng)), ("none", Vec::new()), ("long", long)];
    let fasta: String = records
        .iter()
        .map(|(name, bases)| {
            format!(">{name}\n")
                + &bases
                    .chunks(60)
                    .map(|line| format!("{}\n", line.escape_ascii()))
                    .collect::<String>()
        })
        .collect();
    for (is_big_endian, version) in [(false, 0), (true, 0), (false, 1), (true, 1)] {
        let (file, sandbox) =
            (two_bit(&records, is_big_endian, version), Sandbox::with(&[("none", "")]));
        sandbox.run("edit - none --record none -o out.fa", &file).rows();
        assert!(sandbox.read("out.fa") == fasta);
        assert_eq!(
            hits("--min-arm 7 --region long:60k", &file),
            hits("--min-arm 7 --region long:60000", &fasta)
        );
        sandbox.run("fix -o out.gb", &file).assert_fails(2, "2bit is written as FASTA");
        run("longest", &file[..file.len() - 1]).assert_fails(1, "the 2bit file is cut off");
    }
    run("longest", [&0x1a41_2743u32.to_le_bytes()[..], &[0; 4], &[0xff; 40]].concat())
        .assert_fails(1, "cut off");
}

#[test]
fn a_table_has_a_record_for_each_row() {
    for (table, name) in [
        (format!("Name,Sequence\nF1,{OLIGO}\nR1,{OTHER}\n"), "F1"),
        (format!("R1,{OTHER},25nm\r\nF1,{OLIGO},25nm"), "F1"),
        (
            format!(
                "\u{feff}My order;;\n;;\nWell;Oligo sequence (5'-3');Oligo name\nA1;{OTHER};R1\n\nA2;5'-{OLIGO}-3';\"gene; fwd\"\n"
            ),
            "gene;_fwd",
        ),
        (
            format!("No.\tID\tTm\tBases\r1\tF1\t61\t/5Phos/{}\r2\tR1\t\t\r", OLIGO.to_lowercase()),
            "F1",
        ),
        (format!("{OTHER}\tR1\n{OLIGO}\tF1\n"), "F1"),
        (format!("rev   {OTHER}\nfwd   {OLIGO}\n"), "fwd"),
        (format!("Sequence\n{OTHER}\n{OLIGO}\n"), "2"),
        (format!("Name,Seq\nshort,GATC\nF1,{OLIGO}\n"), "F1"),
        (format!("lac fwd: 5'-{OLIGO}-3' (EcoRI)\nlac rev: 5'-{OTHER}-3'\n"), "lac_fwd"),
        (format!("Name Sequence Tm\nF1 {OLIGO} 60\nR1 {OTHER} 55\n"), "F1"),
        (format!("F1 {} {}\nR1 {OTHER}\n", &OLIGO[..3], &OLIGO[3..]), "F1"),
        (format!("{OLIGO} F1\n{OTHER} R1\n"), "F1"),
        (format!("| Name | Sequence |\n|---|:-:|\n| F1 | {OLIGO} |\n| R1 | {OTHER} |\n"), "F1"),
        (format!("Name,Sequence\nF1,{OLIGO}\u{200b}\nName,Sequence\nR1,{OTHER}\n"), "F1"),
        (
            format!(
                "Name,Sequence\nF1,{}\nR1,+A{OTHER}\n",
                OLIGO.replace('A', "rA").replace('C', "mC*")
            ),
            "F1",
        ),
        (format!("Name,Index,Sequence\nF1,ATTACTCG,{OLIGO}\nR1,TCCGGAGA,{OTHER}\n"), "F1"),
    ] {
        assert_eq!(hits("", &table), [format!("{name} 4 36 14 4")], "{table}");
        assert_eq!(run("longest", &table).rows().len(), 2, "{table}");
    }
    let pairs = format!("Gene,Forward,Reverse\nlacZ,{OTHER},{OLIGO}\n");
    assert!(run("find", &pairs).stderr.contains("column 3 ('Reverse') are not read"));
    assert_eq!(hits("--sequence-column reverse", &pairs), ["lacZ 4 36 14 4"]);
    assert_eq!(hits("--sequence-column 3 --name-column 2", &pairs), [format!("{OTHER} 4 36 14 4")]);
    run("find --sequence-column 4", &pairs).assert_fails(1, "no column '4'");
    run("find", format!("Name,Sequence\nF1,{OLIGO}\n\nR1,to order\n"))
        .assert_fails(1, "line 4: 'o'");
    for probes in
        [format!("Name,Sequence\nP1,FAM-{OLIGO}\n"), format!("\nP1,FAM-{OLIGO}\nP2,{OTHER}\n")]
    {
        run("find", probes).assert_fails(1, "line 2: 'F' in column 2");
    }
    assert!(run("longest", "Name,Sequence\nL1,GAATTC\n").rows()[0].starts_with("L1 0 6"));
    assert!(
        run("longest", format!("We used {OLIGO} as the primer.")).stderr.contains("--alphabet dna")
    );
    for text in [
        "a man, a plan, a canal\nthe cat, a gnat, a tag".to_owned(),
        format!("1\t{OLIGO}\n41\t{OTHER}"),
        format!("{OTHER} {OLIGO}"),
    ] {
        assert!(run("longest", &text).rows()[0].starts_with("text "), "{text}");
    }
}

#[test]
fn marks_comments_and_lines_give_the_clean_result() {
    for file in [
        format!("5'-{OLIGO}-3'"),
        format!("5’ {OLIGO} 3’\n"),
        format!("/5Phos/{OLIGO}/3BHQ_1/"),
        format!("# by a script\n// today\n>text\n{OLIGO}"),
        format!(">text\n5′-/56-FAM/{OLIGO}-3′"),
        format!(">text\n{}*X{}xx*", &OLIGO[..19], &OLIGO[21..]),
        format!(">text\n{}/iSp18/{}", &OLIGO[..19], &OLIGO[20..]),
        format!("@none\n\n+none\n\n@text\n{OLIGO}\n+\n{}", "I".repeat(40)),
    ] {
        assert_eq!(hits("", &file), ["text 4 36 14 4"], "{file}");
    }
    assert_eq!(hits("", format!("5'-{OTHER}-3'\n5'-{OLIGO}-3'\n")), ["2 4 36 14 4"]);
    assert_eq!(hits("-d --lines", format!("{OTHER}\n{OLIGO}\n")), ["2 4 36 14 4"]);
    assert!(run("find -d", format!("{OTHER}\n{OLIGO}\n")).stderr.contains("--lines"));
    run("find", ">p\nMXK*LE").assert_fails(1, "'L'");
    run("find -d", format!("3'-{OLIGO}-5'")).assert_fails(1, "IUPAC");
    assert!(run("longest", "# Title\n> a quotation\nand more").rows()[0].starts_with("text "));
}

#[test]
fn stars_and_xs_are_written_back() {
    let sandbox = Sandbox::with(&[("in.fa", &format!(">a\nXXxA*{GENE}X\n"))]);
    sandbox.run("edit in.fa -o out.fa", "del 1\nins 2 NC\nsub 0 G").rows();
    assert_eq!(sandbox.read("out.fa"), format!(">a\nGxNCA*{GENE}X\n"));
    assert_eq!(sandbox.run("fix in.fa --min-arm 9 -o out.fa", "").rows().len(), 1);
    assert!(
        sandbox.read("out.fa").starts_with(">a\nXXxA*") && sandbox.read("out.fa").ends_with("X\n")
    );
    sandbox.run("unfold in.fa -o out.fa", "").rows();
    assert_eq!(sandbox.read("out.fa"), sandbox.read("in.fa"));
}

#[test]
fn gzip_is_read_as_gzip_reads_it() {
    let mut plain = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut blocks = noodles_bgzf::io::Writer::new(Vec::new());
    write!(plain, ">a\n{OLIGO}\n").and(write!(blocks, ">b\n{OLIGO}\n")).unwrap();
    let (plain, blocks) = (plain.finish().unwrap(), blocks.finish().unwrap());
    let cut = &blocks[..blocks.len() - 28];
    for (parts, is_noted) in [
        ([&blocks[..], &plain, &[0; 700]], false),
        ([cut, &plain, b""], false),
        ([&plain, cut, b""], true),
    ] {
        let done = run("find --max-gap 10", parts.concat());
        assert_eq!((done.rows().len(), done.stderr.contains("no end block")), (2, is_noted));
    }
    run("find", [&plain[..], b"\0\0junk"].concat()).assert_fails(1, "stray bytes");
}

#[test]
fn other_files_are_refused_by_name_unless_they_are_asked_for() {
    for (file, name) in [
        (&b"{\\rtf1 >a GAATTC}"[..], "an RTF document"),
        (b"%PDF-1.7", "a PDF document"),
        (b"ABIF\0\x65tdir", "an ABI chromatogram"),
        (b"\xd0\xcf\x11\xe0\xa1", "a Word or Excel document"),
        (b"PK\x03\x04", "a zip archive"),
        (b"CLUSTAL W (1.83)\n", "a Clustal alignment"),
        (b"\x07\x03\0\x01\x09\x02", "a binary file"),
    ] {
        run("longest", file).assert_fails(1, name);
        run("fix -o out.fa", file).assert_fails(1, name);
        ["--alphabet bytes", "--input-format plain"]
            .into_iter()
            .for_each(|flag| assert_eq!(run(&format!("longest {flag}"), file).rows().len(), 1));
    }
}
