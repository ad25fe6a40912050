//! `ispl fmt`.

use crate::{Folder, LIFT, Run};

#[test]
fn rewrites_checks_and_filters() {
    let (folder, tidy) = (Folder::with(LIFT), ispl_core::format(LIFT));
    let run = |status: i32, out: &str| Run { status, out: out.to_owned(), err: String::new() };
    assert_eq!(folder.run(&["fmt", "-"], LIFT), run(0, &tidy));
    assert_eq!(folder.run(&["fmt", "-"], &tidy), run(0, &tidy));
    assert_eq!((folder.ispl("fmt --check m.ispl"), folder.read("m.ispl")), (run(1, "m.ispl\n"), LIFT.to_owned()));
    assert_eq!((folder.ispl("fmt m.ispl"), folder.read("m.ispl")), (run(0, ""), tidy));
    assert_eq!(folder.ispl("fmt --check m.ispl"), run(0, ""));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn keeps_the_encoding_and_line_endings() {
    let source = format!("-- allumée\n{LIFT}");
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").replace('\n', "\r\n").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.replace('\n', "\r").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with(encode(&source));
        assert_eq!(folder.ispl("fmt m.ispl").status, 0);
        assert_eq!(std::fs::read(folder.path("m.ispl")).unwrap(), encode(&ispl_core::format(&source)));
    }
}

#[test]
fn leaves_alone_what_it_cannot_read_and_goes_on() {
    let broken = [&b"\xef\xbb\xbf-- \xff\n"[..], LIFT.as_bytes()].concat();
    for bytes in [&b"# Notes\n\n    indented   text\n"[..], &broken] {
        let folder = Folder::with(LIFT);
        std::fs::write(folder.path("other"), bytes).unwrap();
        assert_eq!(folder.ispl("fmt other missing m.ispl").status, 2);
        assert_eq!(std::fs::read(folder.path("other")).unwrap(), bytes);
        assert_eq!(folder.read("m.ispl"), ispl_core::format(LIFT));
    }
}

#[cfg(unix)]
#[test]
fn keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(LIFT);
    symlink("m.ispl", folder.path("link")).unwrap();
    for (mode, status, text) in [(0o444, 2, LIFT.to_owned()), (0o664, 0, ispl_core::format(LIFT))] {
        std::fs::set_permissions(folder.path("m.ispl"), PermissionsExt::from_mode(mode)).unwrap();
        assert_eq!((folder.ispl("fmt link").status, folder.read("m.ispl")), (status, text));
        assert_eq!(folder.path("m.ispl").metadata().unwrap().permissions().mode() & 0o777, mode);
        assert!(folder.path("link").is_symlink());
    }
}
