//! What the protocols' tests of knowledge came to: the synthesised protocol.

result_type! {
    pub struct Synthesis {
        /// The cases cover the times from 0 to this one.
        pub last_time: usize,
        /// After the last time, all goes on as from this one.
        pub loop_start: usize,
        /// Empty if no protocol tests knowledge.
        pub tests: Vec<SynthesisedTest>,
    }

    pub struct SynthesisedTest {
        pub agent: String,
        /// As plain ISPL. Tests that are joined by nothing but `and`, or `or`, count as one, which shows `...` for most.
        pub text: String,
        /// Where it is first written.
        pub line: usize,
        /// In order of time, with no gaps.
        pub cases: Vec<TestCase>,
    }

    /// The views in which a test holds during a stretch of time.
    pub struct TestCase {
        pub from: usize,
        pub to: usize,
        /// The stretch in words, such as "from time 2 on".
        pub when: String,
        /// A condition as the agent's protocol could have it, or `true` or `false`. It is right for the views that occur
        /// then, and says anything of others. With perfect recall, `x@2` is the value that `x` had at time 2.
        pub condition: String,
        /// Whether the test also holds in views that the condition leaves out, to keep within the limit.
        pub truncated: bool,
    }
}
