//! The checker for JavaScript: one object, and plain results.
//!
//! Positions count from 1, in Unicode code points rather than UTF-16 units. Calls are synchronous,
//! so run them in a worker, and stop them by ending the worker.

use std::time::Duration;

use ispl_core::{Budget, FormulaReport, Host, Options, Progress, Report};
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
}
