//! What to make of signs that ISPL lacks: those of typeset text, and those of other languages.

/// ISPL for a character whose meaning is plain, and what the character is called.
pub fn plain(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => (" ", "no-break space"),
        '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => (" ", "line or page break"),
        '\u{1680}' | '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => (" ", "typographic space"),
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => ("", "zero-width character"),
        '\u{ad}' => ("", "soft hyphen"),
        'ﬀ' => ("ff", "ligature"),
        'ﬁ' => ("fi", "ligature"),
        'ﬂ' => ("fl", "ligature"),
        'ﬃ' => ("ffi", "ligature"),
        'ﬄ' => ("ffl", "ligature"),
        'ﬅ' | 'ﬆ' => ("st", "ligature"),
        '\u{2010}'..='\u{2013}' | '\u{2212}' => ("-", "dash"),
        // The last is what Word makes of `-->`, in its symbol font.
        '→' | '⇒' | '⟶' | '⟹' | '⊃' | '➔' | '\u{f0e0}' => ("->", "arrow"),
        '↔' | '⇔' | '⟷' | '⟺' => ("<->", "arrow"),
        '¬' => ("!", "symbol"),
        '∧' | '⋀' => (" and ", "symbol"),
        '∨' | '⋁' => (" or ", "symbol"),
        '⊤' => (" true ", "symbol"),
        '⊥' => (" false ", "symbol"),
        '≤' | '⩽' => ("<=", "symbol"),
        '≥' | '⩾' => (">=", "symbol"),
        '≠' => ("<>", "symbol"),
        '×' | '∗' | '⋅' => ("*", "symbol"),
        '÷' | '∕' => ("/", "symbol"),
        '∼' | '˜' => ("~", "symbol"),
        'ˆ' | '⊕' => ("^", "symbol"),
        '∣' => ("|", "symbol"),
        '‥' | '…' => ("..", "symbol"),
        '⟨' | '⟪' | '\u{2329}' | '\u{3008}' | '\u{300a}' => ("<", "bracket"),
        '⟩' | '⟫' | '\u{232a}' | '\u{3009}' | '\u{300b}' => (">", "bracket"),
        '⟦' | '\u{301a}' => ("[[", "bracket"),
        '⟧' | '\u{301b}' => ("]]", "bracket"),
        '\u{37e}' | '；' => (";", "semicolon"),
        '：' => (":", "colon"),
        '，' => (",", "comma"),
        '（' => ("(", "bracket"),
        '）' => (")", "bracket"),
        _ => return None,
    })
}

/// A name or value from a comment, which the transcript leaves alone, with its typeset characters as ISPL.
pub fn as_typed(word: &str) -> String {
    let mut typed = String::new();
    for character in word.chars() {
        match plain(character) {
            Some((reading, _)) => typed += reading,
            None => typed.push(character),
        }
    }
    typed
}

/// ISPL for an operator of another language.
pub const FOREIGN: [(&str, &str); 5] = [("==", "="), (":=", "="), ("=<", "<="), ("&&", " and "), ("||", " or ")];

/// What to type in place of a sign that has no one reading.
pub fn advice(sign: &str) -> Option<&'static str> {
    Some(match sign {
        "=>" => "write `->` for an implication, or `>=` for a comparison",
        "#" | "/" => "a comment starts with `--`",
        "%" => "`%` stands between two constants, and a comment starts with `--`",
        "—" | "―" => "type `--` to start a comment, or `-` to subtract",
        "□" | "◻" | "☐" => "type `AG` or `EG`; after `LTL`, type `G`",
        "◇" | "◊" | "⋄" | "♦" | "♢" => "type `AF` or `EF`; after `LTL`, type `F`",
        "○" | "◯" | "⃝" => "type `AX` or `EX`; after `LTL`, type `X`",
        "∀" => "type `A`, as in `AG`; for a strategy, type `[[x]]`",
        "∃" => "type `E`, as in `EF`; for a strategy, type `<<x>>`",
        "∈" => "compare with each value, and join the comparisons with `or`",
        "\"" | "'" | "`" | "‘" | "’" | "“" | "”" => "names and values are written without quotation marks",
        "[" => "an index follows a name, as in `x[1]`; group with `(` and `)`, and list with `{` and `}`",
        "\u{fffd}" => "the file was damaged, or saved in another encoding; type the character again",
        _ if !sign.chars().all(|c| c.is_ascii_graphic()) => {
            "outside comments, type ASCII letters, digits and signs only"
        }
        _ => return None,
    })
}

/// `≤` (U+2264), or the code alone if the character cannot be seen.
pub fn named(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    let visible = character.is_alphanumeric() || ('\u{2010}'..='\u{2027}').contains(&character);
    let is_sign = matches!(character, '\u{a1}'..='\u{ac}' | '\u{ae}'..='\u{2ff}' | '\u{2190}'..='\u{2bff}');
    if visible || is_sign { format!("`{character}` ({code})") } else { code }
}
