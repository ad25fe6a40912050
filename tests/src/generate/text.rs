//! Operators written out, with every parenthesis or with only those that precedence needs.

/// How tightly the outermost operator binds, loosest first. Conditions and formulae share the connectives.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Binder,
    Iff,
    Implies,
    Or,
    And,
    Prefix,
    Comparison,
    BitOr,
    BitAnd,
    Complement,
    Sum,
    Product,
    /// Unary.
    Minus,
    Atom,
}

#[derive(Clone)]
pub struct Text {
    pub text: String,
    pub level: Level,
}

impl Text {
    pub fn atom(text: impl ToString) -> Self {
        Self { text: text.to_string(), level: Level::Atom }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Parentheses {
    #[default]
    Fewest,
    All,
}

impl Parentheses {
    pub fn prefix(self, operator: &str, level: Level, operand: Text) -> Text {
        // `~~b` is a syntax error.
        let bare = operand.level > level || operand.level == level && level != Level::Complement;
        Text { text: format!("{operator}{}", self.operand(operand, bare)), level }
    }

    pub fn infix(self, left: Text, operator: &str, level: Level, right: Text) -> Text {
        let bare_left = left.level > level || left.level == level && level > Level::Implies;
        let bare_right = right.level > level || right.level == level && level == Level::Implies;
        let (left, right) = (self.operand(left, bare_left), self.operand(right, bare_right));
        Text { text: format!("{left} {operator} {right}"), level }
    }

    fn operand(self, operand: Text, bare: bool) -> String {
        if operand.level == Level::Atom || bare && self == Self::Fewest {
            operand.text
        } else {
            format!("({})", operand.text)
        }
    }
}
