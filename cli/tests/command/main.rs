//! The subcommands other than plain `ispl check`, as a script or a person sees them.
#![allow(clippy::unwrap_used, clippy::expect_used)]

mod abstraction;
mod evidence;
mod fmt;
mod frozen;
mod graph;
mod lsp;
mod manual;
mod mcmas;
mod mcmas_strategies;
mod mcmas_traces;
mod mcmas_uniform;
mod picks;
mod recall;
mod simulate;
mod strategy_logic;
mod templates;

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::TempDir;

/// One start, and no two steps alike, so that every shortest path is unique. Pushing on at 2 overflows.
const LIFT: &str = "Agent Environment
  Obsvars: open : boolean; end Obsvars
  Vars: floor : 0..2; end Vars
  Actions = {}; Protocol: end Protocol
  Evolution:
    open = true if Rider.Action = leave;
    floor = floor + 1 if Rider.Action = up;
  end Evolution
end Agent
Agent Rider
  Vars: hat : {red, blue}; end Vars
  Actions = {up, leave};
  Protocol: Environment.open = false : {up, leave}; end Protocol
  Evolution: hat = red if hat = blue; end Evolution
end Agent
Evaluation top if Environment.floor = 2; out if Environment.open = true; end Evaluation
InitStates Environment.open = false and Environment.floor = 0 and Rider.hat = red; end InitStates
Groups rider = {Rider}; nature = {Environment}; end Groups
Formulae
  AG !top;
  EF top;
  AG(top -> top);
end Formulae
";

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

/// A folder to run in, with a model in `m.ispl`.
struct Folder(TempDir);

impl Folder {
    fn with(model: impl AsRef<[u8]>) -> Self {
        let folder = Self(TempDir::new().unwrap());
        std::fs::write(folder.path("m.ispl"), model).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, words: &[&str], input: &str) -> Run {
        // Forced colour keeps escape sequences from being stripped, as on a terminal.
        let colour = if words.iter().any(|word| word.contains('\u{1b}')) { "1" } else { "" };
        finish(cargo_bin_cmd!("ispl").current_dir(&self.0).env("CLICOLOR_FORCE", colour).args(words).write_stdin(input))
    }

    fn ispl(&self, words: &str) -> Run {
        self.run(&words.split(' ').collect::<Vec<_>>(), "")
    }
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn probe(name: &str) -> String {
    std::fs::read_to_string(repository("tests/probes").join(name)).unwrap()
}

fn example(name: &str) -> String {
    std::fs::read_to_string(repository("examples").join(name).with_extension("ispl")).unwrap()
}

fn with_formulae(model: &str, formulae: &str) -> String {
    format!("{}\nFormulae {formulae} end Formulae", model.split("\nFormulae").next().unwrap())
}

/// 2^70 starts, and as many joint actions in each.
fn coins() -> String {
    let agent = |n| {
        format!(
            "Agent C{n} Vars: up : boolean; end Vars Actions = {{flip, keep}}; Protocol: Other : {{flip, keep}};
             end Protocol Evolution: up = ~up if Action = flip; end Evolution end Agent\n"
        )
    };
    (0..70).map(agent).collect::<String>() + "InitStates C0.up = true or C0.up = false; end InitStates"
}

/// The SVG that Graphviz makes of `dot`, which it must take without a warning.
fn rendered(dot: &str) -> String {
    let output = Command::new("dot").arg("-Tsvg").write_stdin(dot).output().expect("these tests need Graphviz's `dot`");
    assert!(output.status.success() && output.stderr.is_empty(), "{}\n{dot}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_subcommand_has_help_with_examples_and_is_completed() {
    let folder = Folder::with("");
    let scripts = ["bash", "zsh", "fish"].map(|shell| folder.run(&["completions", shell], "").out);
    for command in
        ["check", "abstract", "simulate", "graph", "equilibrium", "expand", "fmt", "lsp", "mcmas", "completions"]
    {
        let help = folder.run(&[command, "--help"], "");
        assert!(help.status == 0 && help.out.contains("Examples:\n"), "{help:?}");
        assert!(scripts.iter().all(|script| script.contains(command) && script.contains("max-states")));
    }
}

#[cfg(unix)]
#[test]
fn names_and_comments_cannot_control_the_terminal() {
    let (folder, name) = (Folder::with(LIFT), "a\u{1b}]0;title\u{7}\u{9b}2J.ispl");
    std::fs::write(folder.path(name), LIFT.replace("EF top;", "EF tip; -- \u{1b}]0;title\u{7}\u{9b}2J")).unwrap();
    let missing = format!("no-{name}");
    let (value, range) = (format!("{name}=1"), format!("{name}=1..2"));
    let commands =
        [&["check"][..], &["check", "--json"], &["simulate"], &["graph"], &["expand"], &["fmt", "--check"], &["mcmas"]];
    for command in commands {
        for last in
            [&[name][..], &[&missing], &["--atlk", name, name], &["--const", &value, name], &["--const", &range, name]]
        {
            let Run { out, err, .. } = folder.run(&[command, last].concat(), &format!("check {name}\n"));
            let all = out + &err;
            assert!(!all.is_empty() && !all.contains("\u{1b}]") && !all.contains(['\u{7}', '\u{9b}']), "{all:?}");
        }
    }
}
