//! Random templates, each with the plain ISPL that it stands for.
//!
//! Both texts are printed from one tree of the generator's own, and owe nothing to the product.

mod agent;
mod condition;
mod constants;
mod context;
mod formula;
mod plain;
mod signature;
mod tree;
mod written;

use std::collections::{BTreeMap, BTreeSet};

use super::tape::Draws;
use super::{Case, Sketch, tuning};
use condition::Place;
use constants::NEW_WORDS;
use formula::{Fragment, Writer};
use plain::Scope;
use signature::Signature;
use tree::{Fold, Tree, row};

pub struct Template {
    /// Its flags give constants.
    pub written: Case,
    pub plain: Case,
    /// The value of each constant under those flags.
    pub constants: BTreeMap<String, i64>,
    /// For each written formula, the number of plain ones, or `None` if it has no `for`.
    pub copies: Vec<Option<usize>>,
    /// Whether it was drawn to keep to what MCMAS accepts, but for templates. It may stray by chance.
    pub modest: bool,
    /// The forms that were expanded at least once.
    pub forms: BTreeSet<String>,
}

impl Sketch {
    pub fn template(&self) -> Template {
        let signature = Signature::new(self);
        let (outside, constants) = (Place::outside(&signature), &signature.constants);
        let formulae = self.formulae.iter().map(|tape| formula::property(&outside, &mut Draws::new(tape)));
        let formulae: Vec<Tree> = formulae.collect();
        let semantics = if signature.single_assignment { "Semantics = SingleAssignment;\n" } else { "" };
        let model = self.template_model(&outside);

        let section = Tree::section("Constants", constants.statements.clone());
        let mut opening = [semantics.to_owned(), section.written().text];
        opening.rotate_left(Draws::new(&self.flags).below(2));
        let flags: Vec<String> =
            constants.given.iter().map(|(name, value)| format!("--const {name}={value}")).collect();
        let written = Case {
            model: opening.concat() + &model.written().text,
            formulae: formulae.iter().map(|formula| formula.written().text).collect(),
            flags: flags.join(" "),
            tuning: tuning::tuning(&Vec::new()),
        };

        // Drawing has tried forms that it did not keep, so they are counted afresh.
        let scope = Scope { values: constants.context.scopes[0].values.clone(), ..Scope::default() };
        let plain = Case {
            model: semantics.to_owned() + &scope.plain(&model).text,
            formulae: formulae.iter().flat_map(|formula| scope.copies(formula)).collect(),
            flags: String::new(),
            tuning: written.tuning.clone(),
        };
        // The section has no place in the plain text, but its forms count.
        scope.plain(&section);
        scope.note("--const", !flags.is_empty());
        scope.note("--const: a negative value", constants.given.iter().any(|(_, value)| *value < 0));
        scope.note("--const: an indexed constant", constants.given.iter().any(|(name, _)| name.contains('_')));
        let plain_words = plain.model.split(|letter: char| !letter.is_ascii_alphabetic());
        let names: BTreeSet<&str> = plain_words.chain(scope.values.keys().map(String::as_str)).collect();
        NEW_WORDS.iter().for_each(|word| scope.note(&format!("name: `{word}`"), names.contains(word)));

        let copies = |formula: &Tree| matches!(formula, Tree::For(..)).then(|| scope.copies(formula).len());
        let copies = formulae.iter().map(copies).collect();
        Template {
            written,
            plain,
            copies,
            modest: signature.modest,
            forms: scope.forms.take(),
            constants: scope.values,
        }
    }

    /// From the agents to Fairness.
    fn template_model(&self, outside: &Place) -> Tree {
        let Place { signature, context, .. } = outside;
        let agents = (0..signature.roles.len()).map(|index| agent::agent(signature, index, &self.agents[index]));
        let propositions = signature.propositions.iter().zip(self.propositions.iter().cycle()).map(|(family, tape)| {
            let draws = &mut Draws::new(tape);
            let (loops, name, inner) = context.each(draws, family);
            row![name, " if ", outside.within(inner).condition(draws, 2, false), ";"].repeated(loops, "Evaluation")
        });
        let draws = &mut Draws::new(&self.groups);
        let groups = signature.groups.iter().map(|family| {
            let (loops, name, inner) = context.each(draws, family);
            let members = match signature.modest {
                true => inner.one_name_or_more(draws, &signature.agents(), "a group's members"),
                false => Tree::braces(inner.some_names(draws, &signature.agents(), "a group's members")),
            };
            row![name, " = ", members, ";"].repeated(loops, "Groups")
        });
        let fairness = self.fairness.iter().flatten().take(1).map(|tape| {
            let draws = &mut Draws::new(tape);
            let (loops, inner) = outside.loops(draws, 50);
            row![Writer::new(inner, Fragment::Fairness).formula(draws, 2), ";"].repeated(loops, "Fairness")
        });
        row![
            Tree::List(agents.collect(), ""),
            Tree::section("Evaluation", propositions.collect()),
            Tree::section("InitStates", vec![row![self.template_initial(outside), ";"]]),
            Tree::section("Groups", groups.collect()),
            Tree::section("Fairness", fairness.collect()),
        ]
    }

    /// Fixes nearly every variable, since the oracle lists the states.
    fn template_initial(&self, outside: &Place) -> Tree {
        let draws = &mut Draws::new(&self.initial);
        let mut parts: Vec<Tree> = Vec::new();
        for (role, variable) in
            outside.signature.roles.iter().flat_map(|role| role.variables.iter().map(move |own| (role, own)))
        {
            let (agents, agent, inner) = outside.context.each(draws, &role.family);
            let (variables, name, inner) = inner.each(draws, &variable.family);
            let fold = if inner.scopes.len() <= 3 && draws.chance(15) { Fold::Any } else { Fold::All };
            let fixed = row![agent, ".", name].infix("=", outside.within(inner).value(draws, &variable.kind));
            parts.push(fixed.folded(fold, [agents, variables].concat(), "InitStates"));
        }
        if !outside.signature.modest && draws.chance(10) {
            parts.push(outside.condition(draws, 2, false));
        }
        parts.into_iter().reduce(|all, part| all.infix("and", part)).unwrap()
    }
}
