//! Files in any encoding, and text that has been through a PDF or a word processor, give the clean file's result.

use ispl_core::{Severity, decode, format};
use ispl_tests::{check, read, verdicts};

use crate::{altered, mended, plain, strict_errors};

const EXAMPLES: [&str; 3] = ["bit-transmission", "muddy-children", "tian-ji"];

#[test]
fn every_way_of_saving_gives_the_same_report() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    for name in EXAMPLES {
        // The repeated group gives a warning, whose place must not move.
        let clean = format!(
            "-- café\n{}",
            read(&format!("examples/{name}.ispl"))
                .replace("Groups\n  ", "Groups\n  z = {Environment, Environment}; z = {};\n  ")
        );
        let expected = check(&clean, "");
        assert_eq!(expected.diagnostics.len(), 1, "{name}");
        for text in [
            clean.clone(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace(' ', "\t"),
            clean.trim_end().to_owned(),
        ] {
            let marked = format!("\u{feff}{text}");
            let latin: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect();
            let wide = [&text, &marked]
                .into_iter()
                .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
            for bytes in [text.clone().into_bytes(), marked.clone().into_bytes(), latin].into_iter().chain(wide) {
                assert_eq!(check(&decode(&bytes), ""), expected, "{name}");
            }
        }
    }
}

#[test]
fn windows_1252_is_more_than_latin_1() {
    assert_eq!(decode(b"\x80 \x96 \x93caf\xe9\x94 \x9f"), "€ – “café” Ÿ");
}

#[test]
fn typeset_text_is_read_with_warnings_whose_fixes_make_it_strict() {
    let typesettings: [&[(&str, &str)]; 5] = [
        &[(" ", "\u{a0}"), ("fi", "ﬁ"), ("fl", "ﬂ"), ("ff", "ﬀ")],
        &[("--", "–"), ("->", "–>"), (" - ", " – ")],
        &[("--", "—"), ("->", "→"), ("<>", "≠"), ("<=", "≤"), (">=", "≥")],
        &[("-", "−"), ("t", "t\u{200b}"), ("Act", "Ac\u{ad}t")],
        &[(" and ", "∧"), (" or ", " ∨ "), ("!", "¬"), ("->", "⇒"), ("<pair>", "⟨⟨pair⟩⟩"), ("..", "…")],
    ];
    for name in EXAMPLES {
        let clean = plain(&read(&format!("examples/{name}.ispl")));
        // The muddy children's recall is not strict, however it is set.
        let (expected, extensions) = (check(&clean, ""), strict_errors(&clean));
        let is_as_clean = |source: &str| {
            let report = check(source, "");
            assert_eq!((&report.diagnostics[..], verdicts(&report)), (&[][..], verdicts(&expected)), "{source}");
            assert_eq!(strict_errors(source), extensions, "{source}");
        };
        for typesetting in typesettings {
            let mut source =
                typesetting.iter().fold(clean.clone(), |text, (plain, typeset)| text.replace(plain, typeset));
            let report = check(&source, "");
            assert_eq!(
                (&report.reachable_states, verdicts(&report)),
                (&expected.reachable_states, verdicts(&expected)),
                "{source}"
            );
            assert!((1..=6).contains(&report.diagnostics.len()), "{:?}", report.diagnostics);
            assert!(report.diagnostics.iter().all(|d| d.severity == Severity::Warning));
            is_as_clean(&format(&source));
            while let Some(error) =
                check(&source, "--strict").diagnostics.iter().find(|d| !extensions.contains(&d.message))
            {
                assert!(error.fix.is_some(), "{error:?}");
                source = mended(&source, error);
            }
            is_as_clean(&source);
        }
    }
}

#[test]
fn places_are_in_the_text_as_written() {
    let report = check(&altered(&[("AF full", "¬go∧deﬁned")]), "");
    let error = report.diagnostics.iter().find(|d| d.severity == Severity::Error).unwrap();
    assert_eq!(
        (error.message.as_str(), error.column, error.end_column),
        ("there is no proposition `defined`", Some(7), Some(13))
    );
}

#[test]
fn a_dash_within_a_statement_subtracts() {
    let report = check(&altered(&[("count < 3", "count\n – 3 < 0")]), "");
    assert_eq!(
        (verdicts(&report).as_str(), report.diagnostics[0].message.as_str()),
        ("T", "the dash `–` (U+2013) is read as `-`")
    );
}

#[test]
fn other_characters_are_named_once() {
    let cases = [
        (
            crate::BASE.replace("full", "fúll"),
            "a name cannot have the character `ú` (U+00FA), here and in 1 other place",
        ),
        (altered(&[("count < 3", "count — 3 < 0")]), "expected `:`, found the character `—` (U+2014)"),
        (
            altered(&[("= green if", "= “green” if")]),
            "expected a variable or a value, found the character `“` (U+201C)",
        ),
        (altered(&[("AF full", "AF \u{202e}full")]), "expected a formula, found the character U+202E"),
        (altered(&[("AF full;", "AF full; -- and\u{2028}go;")]), "the line break U+2028 does not end this comment"),
    ];
    for (source, message) in cases {
        let found = check(&source, "").diagnostics;
        assert_eq!(found.iter().map(|d| (d.message.as_str(), d.help.is_some())).collect::<Vec<_>>(), [(message, true)]);
    }
}
