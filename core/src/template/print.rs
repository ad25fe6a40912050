//! An expanded file as plain ISPL. Each comment stands before the first copy of what followed it.

use std::collections::VecDeque;

use super::Constants;
use super::plain::{Place, fill_empty_sections, ranges};
use super::plain_formula::remove_constants;
use crate::syntax::ast::{
    Agent, Declaration, Dialect, Domain, Expression, ExpressionKind, Face, File, Formula, List, Logic, Name, Piece,
    Semantics,
};
use crate::syntax::visit::{Visit, Walk};
use crate::syntax::wrapping::{comment, statement};
use crate::syntax::{Comment, Printout, Span, comments};

struct Writer {
    text: String,
    depth: usize,
    /// Those not yet written.
    comments: VecDeque<Comment>,
    /// The expanded `@show` and `@glyph` comments, which take the place of the first that was written.
    face: Vec<String>,
}

fn face_comments(face: &Face) -> Vec<String> {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => text.replace('{', "{{").replace('}', "}}"),
        Piece::Value(_, reference) => format!("{{{reference}}}"),
    };
    let glyph = |(value, glyph): &(Name, String)| {
        let is_bare = !glyph.is_empty() && !glyph.contains(|c: char| c == ',' || c.is_whitespace());
        if is_bare { format!("{value} = {glyph}") } else { format!("{value} = \"{glyph}\"") }
    };
    let lines = face.lines.iter().map(|line| format!("-- @show {}", line.iter().map(piece).collect::<String>()));
    let glyphs = face.glyphs.iter().map(|glyphs| {
        let names: Vec<String> = glyphs.names.iter().map(ToString::to_string).collect();
        format!("-- @glyph {}: {}", names.join(" "), glyphs.values.iter().map(glyph).collect::<Vec<_>>().join(", "))
    });
    lines.chain(glyphs).collect()
}

/// The local states of the older ISPL that `condition` names, in a list.
fn local_states(condition: &Expression) -> List<Name> {
    let mut states: Vec<Name> = Vec::new();
    Walk(&mut |visit: Visit| {
        if let Visit::Expression(Expression { kind: ExpressionKind::Compare(_, _, state), .. }) = visit
            && let ExpressionKind::Name(state) = &state.kind
        {
            states.push(state.clone());
        }
    })
    .expression(condition);
    states.into()
}

impl Writer {
    fn line(&mut self, text: &str) {
        self.text.extend([&"  ".repeat(self.depth), text, "\n"]);
    }

    fn blank_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Writes the comments that stood before `offset`.
    fn reach(&mut self, offset: usize) {
        while let Some(comment) = self.comments.front().filter(|comment| comment.start < offset).cloned() {
            self.comments.pop_front();
            if comment.follows_blank_line {
                self.blank_line();
            }
            let keyword = comment.text.strip_prefix("--").and_then(|words| words.split_whitespace().next());
            if comment.follows_token || !matches!(keyword, Some("@show" | "@glyph")) {
                self.line(&comment.text);
            } else {
                std::mem::take(&mut self.face).iter().for_each(|line| self.line(line));
            }
        }
    }

    /// Takes the comment that stood at the end of the line on which `span` ends.
    fn remark(&mut self, span: Span) -> Option<Comment> {
        self.comments.front().filter(|comment| comment.follows_token && comment.statement_end == span.end)?;
        self.comments.pop_front()
    }

    fn statement(&mut self, span: Span, text: &str) {
        self.reach(span.end);
        self.text += &statement(self.depth, text);
        if let Some(remark) = self.remark(span) {
            self.text.pop();
            self.text.extend([" ", &remark.text, "\n"]);
        }
    }

    /// A comment just above a heading is about it, and stays with it.
    fn blank_line_before_heading(&mut self) {
        if self.depth == 0 && !self.text.lines().next_back().is_some_and(|line| line.starts_with("--")) {
            self.blank_line();
        }
    }

    fn open(&mut self, heading: &str) {
        self.blank_line_before_heading();
        self.line(heading);
        self.depth += 1;
    }

    fn close(&mut self, heading: &str) {
        self.depth -= 1;
        self.line(&format!("end {}", heading.trim_end_matches(':')));
    }

    fn section(&mut self, heading: &str, statements: Vec<(Span, String)>) {
        self.open(heading);
        statements.iter().for_each(|(span, text)| self.statement(*span, text));
        self.close(heading);
    }

    fn optional_section(&mut self, heading: &str, statements: Vec<(Span, String)>) {
        if !statements.is_empty() {
            self.section(heading, statements);
        }
    }

    fn list(&mut self, heading: &str, names: &List<Name>) {
        self.statement(names.first().map(|first| first.span).unwrap_or_default(), &format!("{heading} = {names}"));
    }

    fn declarations(&mut self, heading: &str, declarations: &[Declaration]) {
        let declaration = |Declaration { name, domain, span }: &Declaration| {
            let domain = match domain {
                Domain::Boolean => "boolean".to_owned(),
                Domain::Enumeration(values) => values.to_string(),
                Domain::Range(low, high) => format!("{low}..{high}"),
                Domain::Bounds(bounds) => format!("{}..{}", bounds[0], bounds[1]),
            };
            (*span, format!("{name} : {domain}"))
        };
        self.optional_section(heading, declarations.iter().map(declaration).collect());
    }

    fn agent(&mut self, agent: &Agent, place: &Place, semantics: Semantics) {
        self.declarations("Obsvars:", &agent.obsvars);
        if !agent.lobsvars.is_empty() {
            self.list("Lobsvars", &agent.lobsvars);
        }
        self.declarations("Vars:", &agent.vars);
        let red = agent.red.iter().filter(|red| !place.never_holds(red));
        self.optional_section("RedStates:", red.map(|red| (red.span, place.condition(red).to_string())).collect());
        self.list("Actions", &agent.actions);
        let protocol = place.protocol(&agent.protocol).into_iter().map(|line| {
            let condition = line.condition.map_or("Other".to_owned(), |condition| condition.to_string());
            (line.span, format!("{condition} : {}", line.actions))
        });
        self.section("Protocol:", protocol.collect());
        let evolution = place.evolution(agent, semantics).into_iter().map(|line| {
            let assignments: Vec<String> =
                line.assignments.iter().map(|a| format!("{} = {}", a.target, a.value)).collect();
            (line.span, format!("{} if {}", assignments.join(" and "), line.condition))
        });
        self.section("Evolution:", evolution.collect());
    }

    fn older_agent(&mut self, agent: &Agent) {
        if let Some(Declaration { domain: Domain::Enumeration(states), .. }) = agent.vars.first() {
            self.list("Lstate", states);
        }
        if let Some(red) = &agent.red {
            self.list("Lgreen", &local_states(red));
        }
        self.list("Action", &agent.actions);
        let protocol = agent.protocol.iter().filter_map(|line| {
            Some((line.span, format!("{} : {}", local_states(line.condition.as_ref()?).first()?, line.actions)))
        });
        self.section("Protocol:", protocol.collect());
        let evolution = agent
            .evolution
            .iter()
            .filter_map(|line| Some((line.span, format!("{} if {}", line.assignments.first()?.value, line.condition))));
        self.section("Ev:", evolution.collect());
    }

    fn semantics(&mut self, file: &File) {
        if file.semantics == Semantics::SingleAssignment {
            self.reach(file.semantics_span.start);
            self.blank_line_before_heading();
            self.line("Semantics = SingleAssignment;");
        }
    }

    /// What stands before the agents. `Recall` keeps its place among the others, and so its comments.
    fn opening(&mut self, file: &File, constants: &Constants) {
        let Some((recall, line)) = file.recall else {
            self.constants(constants);
            return self.semantics(file);
        };
        let constants_start = constants.statements().next().map_or(0, |(_, _, span)| span.start);
        let write = |writer: &mut Self, is_due: &dyn Fn(usize) -> bool| {
            if is_due(constants_start) {
                writer.constants(constants);
            }
            if is_due(file.semantics_span.start) {
                writer.semantics(file);
            }
        };
        write(self, &|start| start < line.start);
        self.statement(line, &recall.line());
        write(self, &|start| start >= line.start);
    }

    /// They are gone from the text, so a comment says what they were.
    fn constants(&mut self, constants: &Constants) {
        let mut values: Vec<String> = Vec::new();
        for (name, value, span) in constants.statements() {
            self.reach(span.start);
            self.remark(span);
            values.push(format!("{name} = {value}"));
        }
        if !values.is_empty() {
            self.blank_line();
            self.text += &comment(0, &format!("Expanded with {}.", values.join(", ")));
            self.blank_line();
        }
    }
}

fn formula_text(logic: Logic, formula: &Formula) -> String {
    let mut formula = formula.clone();
    remove_constants(&mut formula);
    Printout::new(logic, &formula).text
}

/// `file` was expanded from `text`, with `constants`.
pub(crate) fn plain_text(mut file: File, text: &str, constants: &Constants) -> String {
    fill_empty_sections(&mut file);
    let file = &file;
    let mut writer =
        Writer { text: String::new(), depth: 0, comments: comments(text).into(), face: face_comments(&file.face) };
    writer.opening(file, constants);
    let ranges = ranges(file);
    for agent in &file.agents {
        writer.reach(agent.name.span.start);
        writer.open(&format!("Agent {}", agent.name));
        match file.dialect {
            Dialect::Current => writer.agent(agent, &Place::within(agent, &ranges), file.semantics),
            Dialect::Older => writer.older_agent(agent),
        }
        writer.close("Agent");
    }
    let place = Place::outside(file, &ranges);
    let propositions = file
        .propositions
        .iter()
        .map(|p| (p.condition.span, format!("{} if {}", p.name, place.condition(&p.condition))));
    writer.section("Evaluation", propositions.collect());
    writer.section(
        "InitStates",
        file.initial.iter().map(|initial| (initial.span, place.condition(initial).to_string())).collect(),
    );
    let groups = file.groups.iter().map(|group| (group.name.span, format!("{} = {}", group.name, group.members)));
    writer.optional_section("Groups", groups.collect());
    let fairness = file.fairness.iter().map(|line| (line.span, formula_text(Logic::Branching, line)));
    writer.optional_section("Fairness", fairness.collect());
    let formulae = file.formulae.iter().map(|property| match property.template {
        Some(_) => (property.span, formula_text(property.logic, &property.formula)),
        None => (property.span, property.text.clone()),
    });
    writer.section("Formulae", formulae.collect());
    writer.reach(usize::MAX);
    writer.text
}
