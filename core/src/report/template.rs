//! What a report says of a template.

result_type! {
    /// One of the model's `Constants`.
    pub struct Constant {
        /// In the plain spelling.
        pub name: String,
        /// The one in force: that of the options, or else the file's.
        pub value: i64,
        /// Whether the options gave the value.
        pub given: bool,
        /// Whether it is defined from other constants.
        pub derived: bool,
        /// The range that the comment after it suggests. Other values are allowed.
        pub low: Option<i64>,
        /// The upper end of that range, inclusive. It is present exactly when `low` is.
        pub high: Option<i64>,
        /// The rest of that comment.
        pub note: Option<String>,
        /// Where it is declared, from 1.
        pub line: usize,
    }

    /// The entry of a template that a formula was expanded from.
    pub struct Template {
        /// As written with its `for` loops, on one line and without comments.
        pub text: String,
        /// The values of those loops, as in `i = 1, j = 2`; nothing if it has none.
        pub values: Option<String>,
    }
}
