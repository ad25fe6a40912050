//! MCMAS's flags, read by its rules: the file is the last word, and a value that is no number counts as 0.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::constants::{self, Values};
use crate::help;
use crate::text::printable;

#[derive(Default)]
pub struct Flags {
    pub file: PathBuf,
    pub simulate: bool,
    pub quiet: bool,
    /// `-v`
    pub verbosity: u32,
    pub deadlock: bool,
    pub overflow: bool,
    pub export: bool,
    pub traces_as_text: bool,
    pub traces_as_files: bool,
    pub directory: PathBuf,
    /// `-f`
    pub strategy_level: u32,
    /// `-l`
    pub answer_level: u32,
    /// `-w`
    pub prefer_new: bool,
    pub atlk: Option<u8>,
    pub uniform: bool,
    pub uniform_group: Option<String>,
    /// `-n`
    pub same_enumerations: bool,
    /// `--const`, which MCMAS lacks
    pub constants: Values,
}

pub fn usage() -> String {
    format!("Usage: mcmas [OPTIONS] FILE \nExample: mcmas -c 1 model.ispl\n\n{}\n", help::MCMAS_FLAGS)
}

/// The integer that `text` begins with, as C's `atoi` reads it.
fn leading_integer(text: &str) -> i64 {
    let text = text.trim_start();
    let sign = usize::from(text.starts_with(['-', '+']));
    let digits = text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    if digits == 0 { 0 } else { text[..sign + digits].parse().unwrap_or(i64::MAX) }
}

fn constant(text: &str) -> Result<(String, i64), String> {
    let refusal = |why: String| printable(&format!("Parameter {text} is not allowed in --const option: {why}.")) + "\n";
    constants::value(text).map_err(refusal)
}

impl Flags {
    /// The error is what to print before exiting with 1.
    pub fn parse(words: &[OsString]) -> Result<Self, String> {
        let Some((file, options)) = words.split_last() else { return Err(usage()) };
        let mut flags = Self { file: file.into(), ..Self::default() };
        let (mut options, mut given) = (options.iter(), Vec::new());
        while let Some(option) = options.next() {
            let option = option.to_string_lossy();
            let mut value = || options.next().unwrap_or(file);
            let mut number = |name: &str, least: u32, most: u32| {
                let number = leading_integer(&value().to_string_lossy());
                let allowed = u32::try_from(number).ok().filter(|number| (least..=most).contains(number));
                allowed.ok_or_else(|| format!("Parameter {number} is not allowed in {name} option.\n"))
            };
            match &*option {
                "-s" => flags.simulate = true,
                "-q" => flags.quiet = true,
                "-k" => flags.deadlock = true,
                "-a" => flags.overflow = true,
                "-exportmodel" => flags.export = true,
                "-w" => flags.prefer_new = true,
                "-n" => flags.same_enumerations = true,
                "-uniform" => flags.uniform = true,
                "-c" => {
                    let ways = number("-c", 0, 3)?;
                    (flags.traces_as_text, flags.traces_as_files) = (ways % 2 == 1, ways >= 2);
                }
                "-f" => flags.strategy_level = number("-fullatl", 0, 4)?,
                "-l" => flags.answer_level = number("-atlcex", 0, 2)?,
                "-atlk" => flags.atlk = Some([0, 1, 2, 1][number("-atlk", 0, 3)? as usize]),
                "-v" => flags.verbosity = number("-v", 0, 5)?,
                "-p" => flags.directory = value().into(),
                "-ufgroup" => flags.uniform_group = Some(value().to_string_lossy().into_owned()),
                "-e" => _ = number("-e", 1, 3)?,
                "-o" => _ = number("-o", 1, 4)?,
                "-g" => _ = number("-bddgroup", 0, 3)?,
                "-d" => _ = number("-dao", 0, 3)?,
                "-uc" => _ = number("-uc", 0, u32::MAX)?,
                "-u" | "-nobddcache" => {}
                "--const" => given.push(constant(&value().to_string_lossy())?),
                _ if option.starts_with("--const=") => given.push(constant(&option["--const=".len()..])?),
                "-h" => return Err(usage()),
                _ => return Err(format!("mcmas invalid option: {}\n{}", printable(&option), usage())),
            }
        }
        flags.constants = constants::values(&given).map_err(|message| printable(&message) + ".\n")?;
        Ok(flags)
    }

    pub fn wants_traces(&self) -> bool {
        self.traces_as_text || self.traces_as_files
    }

    pub fn wants_times(&self) -> bool {
        self.verbosity >= 2
    }

    /// The file as messages give it.
    pub fn name(&self) -> String {
        printable(&self.file.to_string_lossy())
    }
}
