//! `ispl fmt`. A file is replaced whole or not at all, and keeps its encoding, line endings and permissions.

use std::io::{Error, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use encoding_rs::WINDOWS_1252;
use ispl_core::mcmas::{Pass, reading};
use ispl_core::{Budget, Checker, Options, decode, format};

use crate::arguments::Fmt;
use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};
use crate::input::Input;

type Encode = fn(&str) -> Vec<u8>;

/// Those that `decode` reads.
const ENCODINGS: [Encode; 4] = [
    |text| text.into(),
    |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| WINDOWS_1252.encode(text).0.into(),
];

/// `formatted` in the encoding that turns `source` into `original`, if there is one.
fn encode_alike(original: &[u8], source: &str, formatted: &str) -> Option<Vec<u8>> {
    let without_breaks = |bytes: &[u8]| bytes.iter().copied().filter(|b| !b"\r\n\0".contains(b)).collect::<Vec<u8>>();
    // Mixed line endings match only in the second round, and all become `\n`.
    for exact in [true, false] {
        for (encode, mark) in ENCODINGS.iter().flat_map(|encode| [(encode, ""), (encode, "\u{feff}")]) {
            for newline in ["\n", "\r\n", "\r"] {
                let write = |text: &str| encode(&(mark.to_owned() + &text.replace('\n', newline)));
                let again = write(source);
                if if exact { again == original } else { without_breaks(&again) == without_breaks(original) } {
                    return Some(write(formatted));
                }
            }
        }
    }
    None
}

fn replace(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    // A link stays a link.
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(Error::new(ErrorKind::PermissionDenied, "it is read-only, or not a regular file"));
    }
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    draft.write_all(bytes)?;
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// Whether the layout was not the standard one.
fn lay_out(input: &Input, check: bool) -> Outcome<bool> {
    let (name, original) = (input.name(), input.bytes()?);
    let source = decode(&original);
    // What does not parse may not be ISPL at all, and then its layout may be its meaning.
    let checker = Checker::new(&source, &Options::default(), Budget::default());
    if reading(&checker).failed == Some(Pass::Syntax) {
        Sources { name: &name, model: &source, formulae: &[] }.show(&checker.report().diagnostics);
        return Err(format!("{name} has syntax errors, so it is left as it is").into());
    }
    let formatted = encode_alike(&original, &source, &format(&source))
        .ok_or_else(|| format!("{name} has bytes that are not text in its encoding, so it is left as it is"))?;
    let differs = formatted != original;
    if check && differs {
        // The status tells, even if nobody reads the list.
        let _ = writeln!(std::io::stdout(), "{name}");
    } else if !check && input.is_standard() {
        std::io::stdout().write_all(&formatted)?;
        std::io::stdout().flush()?;
    } else if differs {
        replace(&input.0, &formatted).map_err(|error| format!("cannot write {name}: {error}"))?;
    }
    Ok(differs)
}

pub fn run(arguments: &Fmt) -> ExitCode {
    let status = |input: &Input| {
        lay_out(input, arguments.check).map_or_else(Failure::report, |differs| u8::from(differs && arguments.check))
    };
    ExitCode::from(arguments.inputs.iter().map(status).max().unwrap_or(0))
}
