//! Path formulae, by searching for a lasso in a graph of worlds and what each still owes to its successor.
//!
//! A formula in negation normal form is unfolded into what must hold now and what is owed. An until may be put off
//! at any step, but a path counts only if it puts none off for ever.

use ispl_core::syntax::ast::{Formula, FormulaKind, Quantifier, Temporal};

use super::formula::Context;
use super::graph::Numbering;
use super::sets::lassos;
use super::{Model, Set};

/// A path formula in negation normal form, with its operands by number.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Path {
    State(Set),
    And(Vec<usize>),
    Or(Vec<usize>),
    Next(usize),
    Until(usize, usize),
    Release(usize, usize),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    world: usize,
    /// The formulae that must hold from the next world on.
    owed: Set,
    /// The untils among them that were due here.
    put_off: Set,
}

impl Model<'_> {
    pub(super) fn quantified(&self, quantifier: Quantifier, body: &Formula, context: &Context) -> Set {
        // Such a body is read as it stands, even where no infinite path starts.
        if !speaks_of_paths(body) {
            return self.label(body, context);
        }
        let mut form = NormalForm { model: self, context, paths: Numbering::new() };
        let root = form.add(body, quantifier == Quantifier::Exists);
        let found = self.some_path(&form.paths.items, root);
        if quantifier == Quantifier::Exists { found } else { self.not(&found) }
    }

    /// The worlds with an infinite fair path that satisfies `paths[root]`.
    fn some_path(&self, paths: &[Path], root: usize) -> Set {
        let mut nodes = Numbering::new();
        let starts = self.worlds.iter().flat_map(|&world| unfold(paths, world, &Set::from([root])));
        let starts: Set = starts.map(|node| nodes.number(node)).collect();
        let mut successors: Vec<Set> = Vec::new();
        while let Some(node) = nodes.items.get(successors.len()).cloned() {
            let worlds = self.successors[node.world].intersection(&self.worlds);
            successors
                .push(worlds.flat_map(|&world| unfold(paths, world, &node.owed)).map(|n| nodes.number(n)).collect());
        }

        let nodes = nodes.items;
        let nodes_where = |holds: &dyn Fn(&Node) -> bool| (0..nodes.len()).filter(|&n| holds(&nodes[n])).collect();
        let fair = self.fairness.iter().map(|set| nodes_where(&|node| set.contains(&node.world)));
        let untils = (0..paths.len()).filter(|&f| matches!(paths[f], Path::Until(..)));
        let recurring: Vec<Set> = fair.chain(untils.map(|f| nodes_where(&|node| !node.put_off.contains(&f)))).collect();
        let accepting = lassos(&successors, &nodes_where(&|_| true), &recurring);
        starts.intersection(&accepting).map(|&n| nodes[n].world).collect()
    }
}

/// Every way for a path from `world` to satisfy all of `due`.
fn unfold(paths: &[Path], world: usize, due: &Set) -> Vec<Node> {
    let mut ways = Vec::new();
    let mut pending = vec![(due.clone(), Node { world, owed: Set::new(), put_off: Set::new() })];
    // Operands have lower numbers, so taking the highest first meets each formula once.
    while let Some((mut due, node)) = pending.pop() {
        let Some(formula) = due.pop_last() else {
            ways.push(node);
            continue;
        };
        let mut option = |now: &[usize], owed: Option<usize>, put_off: Option<usize>| {
            let (mut due, mut node) = (due.clone(), node.clone());
            due.extend(now);
            node.owed.extend(owed);
            node.put_off.extend(put_off);
            pending.push((due, node));
        };
        match &paths[formula] {
            Path::State(set) if set.contains(&world) => option(&[], None, None),
            Path::State(_) => {}
            Path::And(parts) => option(parts, None, None),
            Path::Or(parts) => parts.iter().for_each(|&f| option(&[f], None, None)),
            &Path::Next(f) => option(&[], Some(f), None),
            &Path::Until(f, g) => {
                option(&[g], None, None);
                option(&[f], Some(formula), Some(formula));
            }
            &Path::Release(f, g) => {
                option(&[f, g], None, None);
                option(&[g], Some(formula), None);
            }
        }
    }
    ways
}

struct NormalForm<'a> {
    model: &'a Model<'a>,
    context: &'a Context,
    paths: Numbering<Path>,
}

impl NormalForm<'_> {
    /// Adds the formula if `positive` and else its negation.
    fn add(&mut self, formula: &Formula, positive: bool) -> usize {
        let all = if positive { Path::And } else { Path::Or };
        let any = if positive { Path::Or } else { Path::And };
        let until = if positive { Path::Until } else { Path::Release };
        let release = if positive { Path::Release } else { Path::Until };
        let path = match &formula.kind {
            FormulaKind::Not(f) => return self.add(f, !positive),
            FormulaKind::And(parts) => all(parts.iter().map(|f| self.add(f, positive)).collect()),
            FormulaKind::Or(parts) => any(parts.iter().map(|f| self.add(f, positive)).collect()),
            FormulaKind::Implies(f, g) => any(vec![self.add(f, !positive), self.add(g, positive)]),
            FormulaKind::Iff(f, g) => {
                let case = |sign| {
                    let both = Path::And(vec![self.add(f, sign), self.add(g, sign == positive)]);
                    self.paths.number(both)
                };
                Path::Or([true, false].map(case).to_vec())
            }
            FormulaKind::Path(Temporal::Next(f)) => Path::Next(self.add(f, positive)),
            FormulaKind::Path(Temporal::Finally(f)) => until(self.constant(positive), self.add(f, positive)),
            FormulaKind::Path(Temporal::Globally(f)) => release(self.constant(!positive), self.add(f, positive)),
            FormulaKind::Path(Temporal::Until(f, g)) => until(self.add(f, positive), self.add(g, positive)),
            _ => {
                let set = self.model.label(formula, self.context);
                Path::State(if positive { set } else { self.model.not(&set) })
            }
        };
        self.paths.number(path)
    }

    fn constant(&mut self, value: bool) -> usize {
        self.paths.number(Path::State(self.model.worlds_where(|_| value)))
    }
}

/// Whether there is a temporal operator or a path quantifier outside knowledge operators.
fn speaks_of_paths(formula: &Formula) -> bool {
    match &formula.kind {
        FormulaKind::Path(_) | FormulaKind::Quantified(..) => true,
        FormulaKind::Not(f) => speaks_of_paths(f),
        FormulaKind::And(parts) | FormulaKind::Or(parts) => parts.iter().any(speaks_of_paths),
        FormulaKind::Implies(f, g) | FormulaKind::Iff(f, g) => speaks_of_paths(f) || speaks_of_paths(g),
        _ => false,
    }
}
