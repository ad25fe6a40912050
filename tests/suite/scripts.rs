//! The scripts that set the project up, run in a copy against commands that only record their calls.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

/// Stands in for every tool. Like some registries, it lacks what the lock file of wasm-bindgen-cli names.
const RECORDER: &str = r#"#!/bin/sh
call="$(basename "$0") $*"
echo "$call" >>"$CALLS"
case "$call" in
  "cargo pkgid"*) echo wasm-bindgen@0.2.0 ;;
  "cargo install"*wasm-bindgen-cli*--locked*) exit 1 ;;
  "rustc --print"*) pwd ;;
  "wasm-pack build"*) until [ "$1" = --out-dir ]; do shift; done; mkdir -p "$2"; touch "$2/ispl_wasm_bg.wasm" "$2/ispl_wasm.js" ;;
esac
"#;

fn calls_of(script: &str) -> Vec<String> {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(script);
    let _ = fs::remove_dir_all(&copy);
    let tools = copy.join("web/node_modules/.bin");
    fs::create_dir_all(&tools).unwrap();
    fs::write(copy.join("web/package-lock.json"), "").unwrap();
    for tool in ["cargo", "rustc", "npm", "npx", "wasm-pack", "wasm-bindgen", "vite"] {
        fs::write(tools.join(tool), RECORDER).unwrap();
        fs::set_permissions(tools.join(tool), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let scripts = concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts");
    assert!(Command::new("cp").args(["-R", scripts]).arg(&copy).status().unwrap().success());
    let output = Command::new(copy.join("scripts").join(script))
        .env_clear()
        .env("PATH", format!("{}:/usr/bin:/bin", tools.display()))
        .env("ISPL_TOOLS", copy.join("tools"))
        .env("CALLS", copy.join("calls"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    fs::read_to_string(copy.join("calls")).unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn serving_builds_no_native_binary() {
    let calls = calls_of("serve");
    assert!(calls.last().unwrap().starts_with("vite preview"), "{calls:#?}");
    assert!(!calls.iter().any(|call| call.starts_with("cargo build")), "{calls:#?}");
}

#[test]
fn each_tool_is_installed_at_the_first_try() {
    let calls = calls_of("build");
    assert_eq!(calls.iter().filter(|call| call.starts_with("cargo install")).count(), 2, "{calls:#?}");
}

#[test]
fn the_site_is_tested_before_it_is_published() {
    let workflow = include_str!("../../.github/workflows/pages.yml");
    let (before_publishing, _) = workflow.split_once("upload-pages-artifact").unwrap();
    assert!(before_publishing.contains("run: scripts/test"));
}
