//! The checker for JavaScript: one object, and plain results.
//!
//! Positions count from 1, in Unicode code points rather than UTF-16 units. Calls are synchronous,
//! so run them in a worker, and stop them by ending the worker.

use std::time::Duration;

use ispl_core::{
    Abstraction, Actions, AgentActions, AgentGoal, Budget, Evidence, FormulaReport, Host, ModelInfo, Moment, Options,
    Partition, PartitionQuery, Progress, Recall, Report, State, StatePage, StateSet, StepPage, StrategyPick,
    Subformula, Synthesis,
};
use js_sys::{Function, Reflect};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// Memory ends at 4 GiB with a trap. Stopping well short of that leaves room for tables to double.
const MEMORY_LIMIT: u64 = 2 << 30;

struct JavaScript {
    clock: Performance,
    start: f64,
    on_progress: Function,
}

impl Host for JavaScript {
    fn elapsed(&self) -> Duration {
        Duration::try_from_secs_f64((self.clock.now() - self.start) / 1000.0).unwrap_or_default()
    }

    fn progress(&self, progress: &Progress) {
        let serializer = serde_wasm_bindgen::Serializer::json_compatible();
        if let Ok(progress) = serde::Serialize::serialize(progress, &serializer) {
            // A failing listener is no reason to lose the check.
            let _ = self.on_progress.call1(&JsValue::NULL, &progress);
        }
    }
}

/// Checks one model.
#[wasm_bindgen]
pub struct Checker(ispl_core::Checker);

#[wasm_bindgen]
impl Checker {
    /// Parses `source` and checks its names and types, which is quick.
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: &str,
        options: Ts<Options>,
        #[wasm_bindgen(unchecked_param_type = "(progress: Progress) => void")] on_progress: Function,
    ) -> Result<Checker, JsValue> {
        let options: Options = options.to_rust().map_err(JsError::from)?;
        let clock: Performance = Reflect::get(&js_sys::global(), &"performance".into())?.unchecked_into();
        let budget = Budget::new(JavaScript { start: clock.now(), clock, on_progress }).with_memory(MEMORY_LIMIT);
        Ok(Self(ispl_core::Checker::new(source, &options, budget)))
    }

    /// `source`, laid out in the standard way with its comments kept.
    pub fn format(source: &str) -> String {
        ispl_core::format(source)
    }

    /// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending turned into `\n`.
    pub fn decode(bytes: &[u8]) -> String {
        ispl_core::decode(bytes)
    }

    /// What is known so far.
    pub fn report(&self) -> Result<Ts<Report>, JsError> {
        Ok(self.0.report().into_ts()?)
    }

    /// Builds the model, adding its state count and warnings to the report.
    pub fn explore(&mut self) -> Result<Ts<Report>, JsError> {
        Ok(self.0.explore().into_ts()?)
    }

    /// Decides the report's formula at `index`, if there is one.
    pub fn check(&mut self, index: usize) -> Result<Option<Ts<FormulaReport>>, JsError> {
        Ok(self.0.check(index).map(Tsify::into_ts).transpose()?)
    }

    /// Decides one more formula on the same model.
    #[wasm_bindgen(js_name = tryFormula)]
    pub fn try_formula(&mut self, text: &str) -> Result<Ts<Report>, JsError> {
        Ok(self.0.try_formula(text).into_ts()?)
    }

    /// The agents, propositions and groups. This and the methods below throw an `Error` if there is no answer.
    pub fn model(&self) -> Result<Ts<ModelInfo>, JsError> {
        Ok(self.0.model()?.into_ts()?)
    }

    /// The subformulae of `formula`, the whole first.
    pub fn subformulae(&self, formula: &str) -> Result<Vec<Ts<Subformula>>, JsError> {
        each(&self.0.subformulae(formula)?)
    }

    /// Up to `limit` states of `set`, from the one numbered `offset`, which is in decimal and counts from 0.
    pub fn states(&mut self, set: Ts<StateSet>, offset: &str, limit: usize) -> Result<Ts<StatePage>, JsError> {
        Ok(self.0.states(&set.to_rust()?, offset, limit)?.into_ts()?)
    }

    /// What each agent that has actions may do in `state`.
    #[wasm_bindgen(js_name = enabledActions)]
    pub fn enabled_actions(&mut self, state: Ts<State>) -> Result<Vec<Ts<AgentActions>>, JsError> {
        each(&self.0.enabled_actions(&state.to_rust()?)?)
    }

    /// The steps from `state` whose joint action agrees with `actions`, paged as in `states`.
    pub fn steps(
        &mut self,
        state: Ts<State>,
        actions: Ts<Actions>,
        offset: &str,
        limit: usize,
    ) -> Result<Ts<StepPage>, JsError> {
        Ok(self.0.steps(&state.to_rust()?, &actions.to_rust()?, offset, limit)?.into_ts()?)
    }

    /// The truth of a subformula at each of `states`; `null` at a state that formulae do not range over.
    #[wasm_bindgen(unchecked_return_type = "(boolean | null)[]")]
    pub fn truth(&mut self, formula: &str, subformula: usize, states: Vec<Ts<State>>) -> Result<Vec<JsValue>, JsError> {
        Ok(from_truths(self.0.truth(formula, subformula, &to_rust(&states)?)?))
    }

    /// The reachable states in blocks that agree on some variables and propositions, with the links between blocks.
    pub fn partition(&mut self, query: Ts<PartitionQuery>) -> Result<Ts<Partition>, JsError> {
        Ok(self.0.partition(&query.to_rust()?)?.into_ts()?)
    }

    /// Evidence for the truth value of a subformula at `state`.
    pub fn explain(&mut self, formula: &str, subformula: usize, state: Ts<State>) -> Result<Ts<Evidence>, JsError> {
        Ok(self.0.explain(formula, subformula, &state.to_rust()?)?.into_ts()?)
    }

    /// As `enabledActions`, at the end of `run`, which lists states from an initial one.
    #[wasm_bindgen(js_name = enabledActionsAfter)]
    pub fn enabled_actions_after(&mut self, run: Vec<Ts<State>>) -> Result<Vec<Ts<AgentActions>>, JsError> {
        each(&self.0.enabled_actions_after(&to_rust(&run)?)?)
    }

    /// As `steps`, at the end of `run`.
    #[wasm_bindgen(js_name = stepsAfter)]
    pub fn steps_after(
        &mut self,
        run: Vec<Ts<State>>,
        actions: Ts<Actions>,
        offset: &str,
        limit: usize,
    ) -> Result<Ts<StepPage>, JsError> {
        Ok(self.0.steps_after(&to_rust(&run)?, &actions.to_rust()?, offset, limit)?.into_ts()?)
    }

    /// The states that `agents`, pooling what they recall, consider possible at the end of `run`, paged as in `states`.
    #[wasm_bindgen(js_name = possibleAfter)]
    pub fn possible_after(
        &mut self,
        run: Vec<Ts<State>>,
        agents: Vec<String>,
        offset: &str,
        limit: usize,
    ) -> Result<Ts<StatePage>, JsError> {
        Ok(self.0.possible_after(&to_rust(&run)?, &agents, offset, limit)?.into_ts()?)
    }

    /// A shortest run to `state`; empty if it is not reachable.
    #[wasm_bindgen(js_name = runTo)]
    pub fn run_to(&mut self, state: Ts<State>) -> Result<Vec<Ts<Moment>>, JsError> {
        each(&self.0.run_to(&state.to_rust()?)?)
    }

    /// A run to `state` that `agents` cannot tell from `run`; empty if there is none.
    #[wasm_bindgen(js_name = runLike)]
    pub fn run_like(
        &mut self,
        run: Vec<Ts<State>>,
        agents: Vec<String>,
        state: Ts<State>,
    ) -> Result<Vec<Ts<Moment>>, JsError> {
        let moments = self.0.run_like(&to_rust(&run)?, &agents, &state.to_rust()?)?;
        each(&moments)
    }

    /// The truth of a subformula at each moment of `run`; `null` where formulae do not range over it.
    #[wasm_bindgen(js_name = truthAlong, unchecked_return_type = "(boolean | null)[]")]
    pub fn truth_along(
        &mut self,
        formula: &str,
        subformula: usize,
        run: Vec<Ts<State>>,
    ) -> Result<Vec<JsValue>, JsError> {
        Ok(from_truths(self.0.truth_along(formula, subformula, &to_rust(&run)?)?))
    }

    /// As `explain`, at the end of `run`.
    #[wasm_bindgen(js_name = explainAfter)]
    pub fn explain_after(
        &mut self,
        formula: &str,
        subformula: usize,
        run: Vec<Ts<State>>,
    ) -> Result<Ts<Evidence>, JsError> {
        Ok(self.0.explain_after(formula, subformula, &to_rust(&run)?)?.into_ts()?)
    }

    /// If `formula` is false only because agents forget, the least recall that makes it true, where that is found quickly.
    #[wasm_bindgen(js_name = holdsWith)]
    pub fn holds_with(&mut self, formula: &str) -> Result<Option<Ts<Recall>>, JsError> {
        Ok(self.0.holds_with(formula)?.as_ref().map(Tsify::into_ts).transpose()?)
    }

    /// What the protocols' tests of knowledge came to, with at most `limit` alternatives in each condition.
    pub fn synthesis(&mut self, limit: usize) -> Result<Ts<Synthesis>, JsError> {
        Ok(self.0.synthesis(limit)?.into_ts()?)
    }

    /// A model with `Recall = Clock` as plain ISPL with the same verdicts, in which the clock is a variable.
    #[wasm_bindgen(js_name = synthesisedModel)]
    pub fn synthesised_model(&mut self) -> Result<String, JsError> {
        Ok(self.0.synthesised_model()?)
    }

    /// Evidence for the verdict on `formula`.
    pub fn evidence(&mut self, formula: &str) -> Result<Ts<Evidence>, JsError> {
        Ok(self.0.evidence(formula)?.into_ts()?)
    }

    /// As `evidence`. Where that tries one strategy of many, this tries the one that `picks` describe.
    #[wasm_bindgen(js_name = evidenceWith)]
    pub fn evidence_with(&mut self, formula: &str, picks: Vec<Ts<StrategyPick>>) -> Result<Ts<Evidence>, JsError> {
        unless_lean()?;
        Ok(self.0.evidence_with(formula, &to_rust(&picks)?)?.into_ts()?)
    }

    /// The formula that asks whether there is a Nash equilibrium; or with a `property`, whether every one satisfies it.
    #[wasm_bindgen(js_name = equilibriumFormula)]
    pub fn equilibrium_formula(&self, goals: Vec<Ts<AgentGoal>>, property: Option<String>) -> Result<String, JsError> {
        unless_lean()?;
        Ok(self.0.equilibrium_formula(&to_rust(&goals)?, property.as_deref())?)
    }

    /// The rounds by which abstraction decides `formula`, each with its abstract model.
    pub fn abstraction(&mut self, formula: &str) -> Result<Ts<Abstraction>, JsError> {
        Ok(self.0.abstraction(formula)?.into_ts()?)
    }

    /// The report, with a shortest path on each warning about a deadlock or a blocked assignment.
    #[wasm_bindgen(js_name = traceWarnings)]
    pub fn trace_warnings(&mut self) -> Result<Ts<Report>, JsError> {
        Ok(self.0.trace_warnings()?.into_ts()?)
    }
}

/// Lets the lean build drop the reading of arguments that it would refuse anyway.
fn unless_lean() -> Result<(), JsError> {
    if cfg!(feature = "lean") { Err(JsError::new("the check was stopped")) } else { Ok(()) }
}

fn each<T: Tsify + serde::Serialize>(answers: &[T]) -> Result<Vec<Ts<T>>, JsError> {
    Ok(answers.iter().map(Tsify::into_ts).collect::<Result<_, _>>()?)
}

fn to_rust<T: Tsify + serde::de::DeserializeOwned>(values: &[Ts<T>]) -> Result<Vec<T>, JsError>
where
    T::JsType: Clone,
{
    Ok(values.iter().map(Ts::to_rust).collect::<Result<_, _>>()?)
}

fn from_truths(truths: Vec<Option<bool>>) -> Vec<JsValue> {
    truths.into_iter().map(|truth| truth.map_or(JsValue::NULL, JsValue::from_bool)).collect()
}
