//! What `@show` and `@glyph` comments make of a state. Their warnings are among the mistakes.

use ispl_core::{Budget, Checker, Options, StateSet, format};
use ispl_tests::{models_in, read, robustness};

const MODEL: &str = "
Agent Environment
  Obsvars: n : -2..2; both : boolean; end Obsvars
  Actions = {}; Protocol: end Protocol Evolution: end Evolution
end Agent
Agent Ann
  Vars: n : 0..9; hat : {red, blue}; up : boolean; end Vars
  Actions = {wait}; Protocol: Other : {wait}; end Protocol Evolution: up = true if up = true; end Evolution
end Agent
Agent Bob
  Vars: up : boolean; end Vars
  Actions = {wait}; Protocol: Other : {wait}; end Protocol Evolution: up = true if up = true; end Evolution
end Agent
Evaluation both if Ann.up = true and Bob.up = true; end Evaluation
InitStates
  Environment.n = -1 and Environment.both = true and Ann.n = 7 and Ann.hat = red and Ann.up = true and Bob.up = false;
end InitStates
Formulae AG !both; end Formulae
";

fn first_face(source: &str) -> Option<Vec<String>> {
    let mut checker = Checker::new(source, &Options::default(), Budget::default());
    checker.states(&StateSet::Initial, "0", 1).unwrap().states.remove(0).face
}

fn warnings_on_reading(source: &str) -> usize {
    Checker::new(source, &Options::default(), Budget::default()).report().diagnostics.len()
}

/// Comments, the face of the model's one state, and the number of warnings.
const CASES: &[(&str, &[&str], usize)] = &[
    ("-- @show {Ann.n} {hat} {Bob.up}", &["7 red false"], 0),
    ("-- @show {n} {both} {Environment.both}", &["-1 false true"], 0),
    ("--@show   {{{ hat }}}  -- ; }}  ", &["  {red}  -- ; }"], 0),
    ("-- @show\n\t-- @show\ta\n-- @show\n-- @show {hat}\n-- @glyph hat: red = \" \"", &["", "a"], 0),
    ("-- @show", &[], 0),
    ("-- @glyph up: true=↑,false=\"a, b\",\n-- @show {Ann.up}{Bob.up}", &["↑a, b"], 0),
    ("-- @show {n}{Ann.n}{hat}\n-- @glyph n, hat: -1 = \"\", 7 = :, blue = b", &[":red"], 0),
    ("-- @show {Ann.up}{both}\n-- @glyph up both: true = a, false = b\n-- @glyph Ann.up: true = c", &["cb"], 0),
    ("-- @show {Ann.up}\n-- @glyph Ann.up: true = c\n-- @glyph up: true = a", &["a"], 0),
    ("-- @show → ¬ × … ﬁ\u{a0}– {hat}\n-- @glyph hat: red = ↔≤", &["→ ¬ × … ﬁ\u{a0}– ↔≤"], 0),
    ("-- @show\u{a0}{h\u{200b}at}\t{n}\n-- @glyph n\u{ad}\u{a0}hat: −1 = −, red = \"\t!\"", &[" ! −"], 0),
    ("–– @show → {hat}", &["→ red"], 1),
    ("-- @show {hta} {up} {hat} {} } {n", &["{hta} {up} red {} } {n"], 5),
    ("-- @show a\u{1b}[2J\n-- @show {hat}\n-- @glyph hat: red = \u{202e}x", &["red"], 2),
    ("-- @show {hat}{n}\n-- @glyph hat n nobody: red = r, -1 = m 0 = z", &["rm"], 2),
];

#[test]
fn comments_give_a_face_wherever_they_stand_and_however_the_file_is_laid_out() {
    for &(comments, face, warnings) in CASES {
        let inside = MODEL.replace("and Ann.n", &format!("\n{comments}\nand Ann.n"));
        for source in [format!("\u{feff}{comments}{MODEL}"), inside, format!("{MODEL}{comments}")] {
            assert_eq!(warnings_on_reading(&source), warnings, "{comments}");
            for text in [source.replace('\n', "\r\n"), format(&source), source] {
                assert_eq!(first_face(&text).unwrap(), face, "{comments}");
            }
        }
    }
}

#[test]
fn the_lines_of_a_caption_run_on_and_stay_text() {
    let read = |comments: &str| {
        let source = format!("{comments}{MODEL}");
        let caption = Checker::new(&source, &Options::default(), Budget::default()).model().unwrap().caption;
        (caption, warnings_on_reading(&source))
    };
    assert_eq!(
        read("-- @caption ● is\t{hat},\n--  @caption  and <b>so</b>."),
        (Some("● is {hat}, and <b>so</b>.".into()), 0)
    );
    assert_eq!(read("-- @caption\n-- A remark."), (None, 0));
    assert_eq!(read("-- @caption a\u{202e}b\n-- @caption c"), (Some("c".into()), 1));
    assert_eq!(read(&"-- @caption a\n".repeat(17)), (Some(["a"; 16].join(" ")), 1));
}

#[test]
fn other_comments_give_none() {
    let comments = "-- @shown {x\n-- @author {\n-- see @show {\n--- @show {\n-- @glyph hat: red = r";
    let source = format!("{comments}{}", MODEL.replace("end Formulae", "end Formulae -- @show {"));
    assert_eq!((first_face(&source), warnings_on_reading(&source)), (None, 0));
}

#[test]
fn a_keyword_nearly_right_is_warned_of() {
    for comment in ["@Show {hat}", "@show: {hat}", "@show{hat}", "@glyphs hat: red = r", "@CAPTION A hat."] {
        let source = format!("-- {comment}{MODEL}");
        assert_eq!((first_face(&source), warnings_on_reading(&source)), (None, 1), "{comment}");
    }
}

#[test]
fn no_beginning_or_end_of_a_comment_breaks_anything() {
    for comments in CASES.iter().map(|case| case.0) {
        for (at, _) in comments.char_indices() {
            robustness::exercise(format!("{}{MODEL}", &comments[..at]).as_bytes());
            robustness::exercise(format!("-- @glyph {}{MODEL}", &comments[at..]).as_bytes());
        }
    }
}

#[test]
fn an_abstract_model_has_no_face_but_its_counterexample_does() {
    let mut options = Options::default();
    (options.abstraction, options.evidence) = (true, true);
    let mut checker = Checker::new(&read("examples/poker.ispl"), &options, Budget::default());
    let result = checker.check(1).unwrap().clone();
    assert!(result.evidence.unwrap().nodes.iter().all(|node| node.info.face.is_some()));
    assert_eq!(first_face(result.abstraction.unwrap().rounds[0].model.as_ref().unwrap()), None);
}

/// Dozens of states must fit one picture, in a font and a TeX that have few signs.
#[test]
fn the_faces_of_the_examples_are_small_and_plain() {
    for file in models_in("examples") {
        let mut checker = Checker::new(&read(&format!("examples/{file}")), &Options::default(), Budget::default());
        for info in checker.states(&StateSet::Reachable, "0", usize::MAX).unwrap().states {
            let face = info.face.unwrap();
            let is_plain = |sign: char| sign.is_ascii() || "●○■□▲△◆◇✓✗×·←→↑↓↔♠♥♦♣".contains(sign);
            let fits = |line: &String| line.chars().count() <= 16 && line.chars().all(is_plain);
            assert!((1..=3).contains(&face.len()) && face.iter().all(fits), "{file}: {face:?}");
        }
    }
}
