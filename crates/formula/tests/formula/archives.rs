//! Compression is known by content, and a bad archive is never taken for a short file.

use crate::common::{SUFFIXES, Trickle, compress, parse, random_cnf, rng, text, utf16};
use hardsat_formula::{ReadErrorKind, decode};
use std::io::{self, Read};

const TEXT: &[u8] = b"p cnf 2 2\n1 -2 0\n2 0\n";

fn decoded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    decode(reader)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn from_hex(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

#[test]
fn archives_made_by_the_usual_programs_are_read() {
    for hex in [
        "1f8b08000000000000032b5048ce4b53305230e23254d0355230e0026100a043d46c15000000",
        "fd377a585a000004e6d6b4460200210116000000742fe5a30100147020636e66203220320a31202d\
         3220300a3220300a0000000055ac00bc9002f19500012d152f0b716d1fb6f37d010000000004595a",
        "425a683931415926535911b11b9600000a59800010400270000901400020002234d069a10030cb8c\
         213d1b28986ebc5dc914e1424046c46e58",
        "28b52ffd0458a900007020636e66203220320a31202d3220300a3220300a35d4c1c4",
    ] {
        assert_eq!(decoded(&from_hex(hex)[..]).unwrap(), TEXT);
    }
}

#[test]
fn what_is_written_is_read_back_at_any_size() {
    let large = text(random_cnf(&mut rng(1), 90_000, 20_000));
    for (suffix, _) in SUFFIXES {
        for bytes in [b"", TEXT, large.as_bytes()] {
            let archive = compress(bytes, suffix);
            assert_ne!(archive, bytes);
            assert_eq!(decoded(&archive[..]).unwrap(), bytes, "{suffix}");
        }
    }
    for len in [1 << 21, (1 << 21) + 1] {
        let frames = vec![b'0'; len];
        assert_eq!(decoded(&compress(&frames, "zst")[..]).unwrap(), frames);
    }
}

#[test]
fn joined_archives_are_read_to_the_end() {
    for (suffix, _) in SUFFIXES {
        let joined = [&TEXT[..17], b"", &TEXT[17..]].map(|part| compress(part, suffix));
        for step in [1, 3, 1000] {
            assert_eq!(decoded(Trickle(&joined.concat(), step)).unwrap(), TEXT);
        }
    }
    let skippable = b"\x50\x2A\x4D\x18\x02\0\0\0ab";
    let archive = [skippable, &compress(TEXT, "zst")[..], skippable].concat();
    assert_eq!(decoded(&archive[..]).unwrap(), TEXT);
}

#[test]
fn utf16_is_decoded_inside_an_archive() {
    let wide = utf16("\u{FEFF}p cnf 2 2\n1 -2 0\n2 0\n", u16::to_le_bytes);
    assert_eq!(decoded(&compress(&wide, "gz")[..]).unwrap(), TEXT);
}

#[test]
fn binary_proofs_pass_unchanged() {
    let empty_clauses = b"a\0".repeat(20);
    for bytes in [&b"a\x20\0a\x32\0d\xFF\xFE\x01\0a\0"[..], &empty_clauses] {
        assert_eq!(decoded(bytes).unwrap(), bytes);
    }
}

#[test]
fn an_archive_cut_anywhere_is_called_incomplete() {
    for (suffix, name) in SUFFIXES {
        let archive = compress(TEXT, suffix);
        for len in 1..archive.len() {
            let message = parse(&archive[..len]).unwrap_err().to_string();
            let expected = format!("input: the {name} archive is incomplete");
            assert!(
                len < 5 || message.starts_with(&expected),
                "{len}: {message}"
            );
        }
    }
}

#[test]
fn a_flipped_bit_never_gives_another_formula() {
    let clean = text(random_cnf(&mut rng(2), 9, 40));
    let expected = parse(&clean).unwrap();
    for (suffix, _) in SUFFIXES {
        let archive = compress(clean.as_bytes(), suffix);
        let mut refused = 0;
        for bit in 0..8 * archive.len() {
            let mut damaged = archive.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            match parse(damaged) {
                Ok(parsed) => assert_eq!(parsed, expected, "{suffix}, bit {bit}"),
                Err(_) => refused += 1,
            }
        }
        assert!(refused > 7 * archive.len());
    }
}

#[test]
fn nonsense_from_a_damaged_archive_is_blamed_on_the_archive() {
    let nonsense = format!("p cnf 1 1\n?{}", " ".repeat(200_000));
    let mut archive = compress(nonsense.as_bytes(), "gz");
    assert_eq!(parse(&archive).unwrap_err().line(), Some(2));
    let checksum = archive.len() - 8;
    archive[checksum] ^= 1;
    let message = parse(&archive).unwrap_err().to_string();
    assert!(message.contains("gzip archive is damaged"), "{message}");
}

#[test]
fn the_limit_on_the_window_holds_from_both_sides() {
    // The upper five bits of a zstd frame's sixth byte give its window, as 2^(10 + x).
    let with_window = |log: u8, eighths: u8| {
        let mut archive = compress(TEXT, "zst");
        archive[5] = (log - 10) << 3 | eighths;
        parse(archive)
    };
    assert_eq!(with_window(28, 0), parse(TEXT));
    assert_eq!(with_window(28, 1).unwrap_err().kind(), ReadErrorKind::Limit);

    // An xz block header has the dictionary's size in its fifth byte, and ends with a CRC-32.
    let with_dictionary = |code: u8| {
        let mut archive = compress(TEXT, "xz");
        archive[16] = code;
        let mut crc = flate2::Crc::new();
        crc.update(&archive[12..20]);
        archive[20..24].copy_from_slice(&crc.sum().to_le_bytes());
        parse(archive)
    };
    assert_eq!(with_dictionary(2 * (28 - 12)), parse(TEXT));
    let error = with_dictionary(2 * (28 - 12) + 1).unwrap_err();
    assert!(error.to_string().contains("limit of 256 MiB"), "{error}");
}

#[test]
fn a_failed_read_is_not_blamed_on_the_archive() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    for (suffix, _) in SUFFIXES {
        let error = decoded(compress(TEXT, suffix)[..25].chain(Failing)).unwrap_err();
        assert_eq!(error.to_string(), "the disk is gone");
    }
}
