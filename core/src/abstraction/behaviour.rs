//! The abstract model: protocols and evolution lines that allow the image of every real step.

use super::conditions::{Signed, all, any, components, signed, variables};
use super::fragment::Interest;
use super::may::AbstractView;
use super::quotient::Quotient;
use super::scheme::Scheme;
use crate::bdd::Bdd;
use crate::budget::{Budgeted, Exhausted};
use crate::model::{ActionId, AgentId, Condition, EvolutionLine, ProtocolLine, Semantics, Subject, Value, VariableId};
use crate::symbolic::Encoding;
use crate::syntax::Span;
use crate::tuning::Path;

/// Some abstract assignments, and the real states from which a line makes them, if not from all.
type Case = (Vec<(VariableId, Value)>, Option<Bdd>);

pub(super) struct Line {
    pub assignments: Vec<(VariableId, Value)>,
    pub condition: Condition,
}

pub(super) struct Behaviour {
    pub protocol: Vec<ProtocolLine>,
    pub otherwise: Vec<ActionId>,
    pub red: Condition,
    pub evolution: Vec<Line>,
}

pub(super) struct Abstract<'a> {
    pub quotient: Quotient<'a>,
    /// By agent, bystanders last.
    pub behaviours: Vec<Behaviour>,
    /// The interest's propositions, and then its comparisons.
    pub observed: Vec<Condition>,
    pub initial: Condition,
}

/// Why an abstract model could not be made.
enum AbstractionError {
    Limit(Exhausted),
    /// The scheme must keep these variables too.
    TooCoarse(Vec<VariableId>),
}

impl From<Exhausted> for AbstractionError {
    fn from(exhausted: Exhausted) -> Self {
        Self::Limit(exhausted)
    }
}

fn read_by(value: &Value) -> Vec<VariableId> {
    let mut mentioned: Vec<Subject> = Vec::new();
    value.mentions(&mut mentioned);
    Subject::variables(&mentioned)
}

impl AbstractView<'_> {
    fn required(&self, condition: &Condition) -> Result<Condition, AbstractionError> {
        self.faithful(condition)?.ok_or_else(|| AbstractionError::TooCoarse(variables(condition)))
    }

    /// Whether no real condition is weakened.
    fn says_exactly(&self, conditions: &[Signed]) -> Budgeted<bool> {
        conditions.iter().try_fold(true, |so_far, (condition, _)| Ok(so_far && self.exact(condition)?.is_some()))
    }

    fn protocol(&self, lines: &[ProtocolLine], otherwise: &[ActionId]) -> Budgeted<(Vec<ProtocolLine>, Vec<ActionId>)> {
        let none: Vec<Signed> = lines.iter().map(|line| (&line.condition, false)).collect();
        let mut images: Vec<ProtocolLine> = Vec::new();
        for line in lines {
            images.push(ProtocolLine {
                span: line.span,
                condition: self.may(&[(&line.condition, true)], None)?,
                actions: line.actions.clone(),
            });
        }
        let mut otherwise = otherwise.to_vec();
        if !otherwise.is_empty() && !self.says_exactly(&none)? {
            images.push(ProtocolLine {
                condition: self.may(&none, None)?,
                actions: std::mem::take(&mut otherwise),
                span: Span::default(),
            });
        }
        // ISPL has no condition `true`, so what is always enabled goes on every line.
        let is_sure = |line: &ProtocolLine| line.condition == Condition::Constant(true);
        let always: Vec<ActionId> =
            images.iter().filter(|line| is_sure(line)).flat_map(|line| line.actions.clone()).collect();
        images.retain(|line| !matches!(line.condition, Condition::Constant(_)));
        if !always.is_empty() {
            otherwise.clear();
            for actions in images.iter_mut().map(|line| &mut line.actions).chain([&mut otherwise]) {
                actions.extend(&always);
                actions.sort_unstable();
                actions.dedup();
            }
        }
        Ok((images, otherwise))
    }

    /// One abstract line for each way in which `line` may change `outputs`. They assign nothing if it cannot.
    fn images(&self, line: &EvolutionLine, outputs: &[VariableId]) -> Result<Vec<Line>, AbstractionError> {
        let (quotient, guard) = (self.quotient, [(&line.condition, true)]);
        let mut cases: Vec<Case> = vec![(Vec::new(), None)];
        for &id in outputs {
            let sources = quotient.sources(id);
            let assignments: Vec<_> = line.assignments.iter().filter(|a| sources.contains(&a.target)).collect();
            let read: Vec<VariableId> = assignments.iter().flat_map(|assignment| read_by(&assignment.value)).collect();
            match assignments[..] {
                [] => continue,
                [only] if only.target == id && read.iter().all(|&variable| self.has(variable)) => {
                    cases.iter_mut().for_each(|(assigned, _)| assigned.push((id, only.value.clone())));
                    continue;
                }
                _ if !quotient.is_narrow(id) || cases.len() > quotient.tuning().most_lines => {
                    quotient.took(Path::KeptForItsSize);
                    return Err(AbstractionError::TooCoarse([sources, read].concat()));
                }
                _ => {}
            }
            let mut split: Vec<Case> = Vec::new();
            for code in 0..quotient.size(id) {
                let leads = quotient.encoding.before(&assignments, &quotient.value(id, code)?)?;
                for (assigned, effect) in &cases {
                    let effect = effect.as_ref().map_or(Ok(leads.clone()), |effect| effect.and(&leads))?;
                    if effect.is_true()
                        || !effect.is_false()
                            && !quotient.rules_out(|| effect.and(&quotient.encoding.condition(&line.condition)?))?
                    {
                        split.push(([&assigned[..], &[(id, Value::Code(code))]].concat(), Some(effect)));
                    }
                }
            }
            cases = split;
        }
        let line = |(assignments, effect): (_, Option<Bdd>)| {
            Ok(Line { assignments, condition: self.may(&guard, effect.as_ref())? })
        };
        cases.into_iter().map(line).collect()
    }

    /// Adds a line that changes nothing where `stay` holds, if another line would otherwise have to fire there.
    fn with_stay(&self, mut lines: Vec<Line>, stay: Condition) -> Budgeted<Vec<Line>> {
        lines.retain(|line| line.condition != Condition::Constant(false));
        let Some(&(id, _)) = lines.first().and_then(|line| line.assignments.first()) else { return Ok(lines) };
        let conflict = all([stay.clone(), any(lines.iter().map(|line| line.condition.clone()))]);
        if conflict != Condition::Constant(false)
            && !self.quotient.rules_out(|| self.quotient.concretised(&conflict))?
        {
            lines.push(Line { assignments: vec![(id, Value::Copy(id))], condition: stay });
        }
        Ok(lines)
    }

    /// For real lines of which one fires, abstract ones of which one fires.
    fn rivals(&self, lines: &[&EvolutionLine], outputs: &[VariableId]) -> Result<Vec<Line>, AbstractionError> {
        let images = lines.iter().map(|line| self.images(line, outputs)).collect::<Result<Vec<_>, _>>()?;
        let (idle, changing): (Vec<Line>, Vec<Line>) =
            images.into_iter().flatten().partition(|line| line.assignments.is_empty());
        let none: Vec<Signed> = lines.iter().map(|line| (&line.condition, false)).collect();
        let unfired =
            if changing.is_empty() || self.says_exactly(&none)? { None } else { Some(self.may(&none, None)?) };
        Ok(self.with_stay(changing, any(idle.into_iter().map(|line| line.condition).chain(unfired)))?)
    }

    /// The lines of a cluster whose sources change independently, from the relation that they make together.
    fn following(&self, id: VariableId) -> Budgeted<Vec<Line>> {
        let quotient = self.quotient;
        let (mut lines, mut stays) = (Vec::new(), quotient.encoding.manager.constant(false));
        for code in 0..quotient.size(id) {
            let class = quotient.value(id, code)?;
            let leads = quotient.encoding.leading_to(&class)?;
            let condition =
                all([signed(Condition::Is(id, code), false), quotient.image(&leads.minus(&class)?, self.reader)?]);
            lines.push(Line { assignments: vec![(id, Value::Code(code))], condition });
            stays = stays.or(&leads.and(&class)?)?;
        }
        self.with_stay(lines, quotient.image(&stays, self.reader)?)
    }

    fn evolution(&self, agent: AgentId) -> Result<Vec<Line>, AbstractionError> {
        let (quotient, model) = (self.quotient, self.quotient.model());
        let outputs: Vec<VariableId> = quotient.variables().filter(|&id| quotient.home(id) == agent).collect();
        let written: Vec<&EvolutionLine> = model.agents.get(agent).iter().flat_map(|agent| &agent.evolution).collect();
        let is_bystander = agent >= model.agents.len();
        if model.semantics == Semantics::MultiAssignment && !is_bystander {
            return self.rivals(&written, &outputs);
        }
        let mut lines: Vec<Line> = Vec::new();
        for id in outputs {
            let changing: Vec<VariableId> =
                quotient.sources(id).into_iter().filter(|&v| !quotient.encoding.is_rigid(v)).collect();
            lines.extend(match changing[..] {
                [] => Vec::new(),
                [only] if !is_bystander => {
                    let own = written.iter().copied().filter(|line| line.assignments.iter().any(|a| a.target == only));
                    self.rivals(&own.collect::<Vec<_>>(), &[id])?
                }
                _ => self.following(id)?,
            });
        }
        Ok(lines)
    }

    fn behaviour(&self, agent: AgentId, interest: &Interest) -> Result<Behaviour, AbstractionError> {
        let real = self.quotient.model().agents.get(agent);
        let (protocol, otherwise) =
            real.map_or(Ok((Vec::new(), vec![0])), |real| self.protocol(&real.protocol, &real.otherwise))?;
        let red = match real {
            Some(real) if interest.red.contains(&agent) => self.required(&real.red)?,
            _ => Condition::Constant(false),
        };
        Ok(Behaviour { protocol, otherwise, red, evolution: self.evolution(agent)? })
    }
}

impl Quotient<'_> {
    /// Whether a little work shows `set` to be empty. What it does not rule out only adds behaviour.
    fn rules_out(&self, set: impl FnOnce() -> Budgeted<Bdd>) -> Budgeted<bool> {
        Ok(self.encoding.manager.attempt(self.tuning().brief_effort, || self.is_possible(&set()?))? == Some(false))
    }

    /// Rules out combinations of overlapping variables that no real state has, where that is cheap.
    fn consistent(&self) -> Budgeted<Condition> {
        let sources: Vec<Vec<VariableId>> = self.variables().map(|id| self.sources(id)).collect();
        let rule = |overlapping: Vec<usize>| {
            let together = overlapping.into_iter().flat_map(|index| sources[index].clone()).collect();
            let rule = self.encoding.manager.attempt(self.tuning().brief_effort, || self.consistency(together))?;
            Ok(rule.unwrap_or(Condition::Constant(true)))
        };
        components(&sources)
            .into_iter()
            .filter(|overlapping| overlapping.len() > 1)
            .map(rule)
            .collect::<Budgeted<Vec<_>>>()
            .map(all)
    }
}

impl<'a> Abstract<'a> {
    fn attempt(quotient: Quotient<'a>, interest: &Interest) -> Result<Self, AbstractionError> {
        let (model, view) = (quotient.model(), |reader: Option<AgentId>| AbstractView { quotient: &quotient, reader });
        let asked = &interest.conditions(model)[..interest.propositions.len() + interest.inline.len()];
        let observed = asked.iter().map(|condition| view(None).required(condition)).collect::<Result<_, _>>()?;
        let behaviours =
            (0..quotient.agents).map(|agent| view(Some(agent)).behaviour(agent, interest)).collect::<Result<_, _>>()?;
        let initial = all([view(None).may(&[(&model.initial, true)], None)?, quotient.consistent()?]);
        Ok(Self { quotient, behaviours, observed, initial })
    }

    /// The abstract model of `scheme`, which comes to keep whatever else the model needs in order to be made.
    pub fn new(encoding: &'a Encoding, scheme: &mut Scheme, interest: &Interest) -> Budgeted<Self> {
        loop {
            match Self::attempt(Quotient::new(encoding, scheme)?, interest) {
                Ok(model) => return Ok(model),
                Err(AbstractionError::Limit(exhausted)) => return Err(exhausted),
                Err(AbstractionError::TooCoarse(variables)) if scheme.keeps(&variables) => {
                    return Err(Exhausted::Variables);
                }
                Err(AbstractionError::TooCoarse(variables)) => scheme.kept.extend(variables),
            }
        }
    }
}
