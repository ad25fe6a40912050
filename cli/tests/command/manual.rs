//! The commands that the manual shows print what it says. A line of `...` stands for any lines.

use crate::{Folder, repository};

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split(&format!("```{language}\n")).skip(1).map(|block| block.split("```").next().unwrap()).collect()
}

/// The words of a command, with `'` for quoting.
fn words(command: &str) -> Vec<String> {
    let word = |word: &str| {
        if word.starts_with("examples/") { repository(word).display().to_string() } else { word.to_owned() }
    };
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(
            |(index, part)| {
                if index % 2 == 1 { vec![part.to_owned()] } else { part.split_whitespace().map(word).collect() }
            },
        )
        .collect()
}

#[test]
fn every_session_in_the_manual_is_right() {
    let pages = std::fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut sessions = 0;
    for path in pages.filter(|path| path.extension().is_some_and(|kind| kind == "md")).chain([repository("README.md")])
    {
        let page = std::fs::read_to_string(&path).unwrap();
        // A page's first model is saved as m.ispl, and its second as m2.ispl.
        let folder = Folder::with(blocks(&page, "ispl").first().unwrap_or(&""));
        std::fs::write(folder.path("m2.ispl"), blocks(&page, "ispl").get(1).unwrap_or(&"")).unwrap();
        for session in blocks(&page, "console").iter().flat_map(|block| block.split("$ ispl ").skip(1)) {
            let (command, shown) = session.split_once('\n').unwrap();
            let printed = folder.run(&words(command).iter().map(String::as_str).collect::<Vec<_>>(), "").out;
            match shown.contains("...\n") {
                true => assert!(shown.split("...\n").all(|part| printed.contains(part)), "{command}\n{printed}"),
                false => assert_eq!(printed.trim_end(), shown.trim_end(), "{command}"),
            }
            sessions += 1;
        }
    }
    assert!(sessions >= 7);
}
