//! Helpers shared by the tests.

pub mod abstraction;
pub mod agreement;
pub mod coverage;
pub mod generate;
pub mod oracle;
pub mod partition;
pub mod recall;
pub mod remarks;
pub mod replay;
pub mod robustness;
pub mod strategies;
pub mod tally;
pub mod templates;

use std::path::{Path, PathBuf};

use ispl_core::{Budget, Checker, Options, Recall, Report};

/// The options that these flags of `ispl check` stand for.
pub fn options(flags: &str) -> Options {
    let mut options = Options::default();
    let mut words = flags.split_whitespace();
    while let Some(flag) = words.next() {
        match flag {
            "--strict" => options.strict = true,
            "--atlk" => options.atlk = words.next().map(|mode| mode.parse().unwrap()),
            "--uniform" => options.uniform = true,
            "--uniform-group" => options.uniform_group = words.next().map(str::to_owned),
            "--recall" => {
                options.recall = words.next().map(|kind| match kind {
                    "none" => Recall::None,
                    "clock" => Recall::Clock,
                    "perfect" => Recall::Perfect,
                    _ => panic!("unknown recall {kind}"),
                });
            }
            "--const" => {
                let (name, value) = words.next().unwrap().split_once('=').unwrap();
                options.constants.insert(name.to_owned(), value.parse().unwrap());
            }
            _ => panic!("unknown flag {flag}"),
        }
    }
    options
}

pub fn check(source: &str, flags: &str) -> Report {
    Checker::new(source, &options(flags), Budget::default()).run().clone()
}

/// The report before anything is checked.
pub fn read_only(source: &str, options: &Options) -> Report {
    Checker::new(source, options, Budget::default()).report().clone()
}

/// One letter for each formula: `T`, `F`, or `-` if undecided. `reject` if there is an error.
pub fn verdicts(report: &Report) -> String {
    if report.has_errors() {
        return "reject".to_owned();
    }
    report.formulae.iter().map(|formula| formula.verdict.map_or('-', |holds| if holds { 'T' } else { 'F' })).collect()
}

/// A path from the root of the repository.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(relative)
}

pub fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

/// The names of the `.ispl` files in a folder, sorted.
pub fn models_in(folder: &str) -> Vec<String> {
    let names = std::fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut models: Vec<String> = names.filter(|name| name.ends_with(".ispl")).collect();
    models.sort();
    models
}
