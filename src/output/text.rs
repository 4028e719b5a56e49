//! Users' text on its way out.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The text on one line, with whatever would steer a terminal or reorder a line spelled out.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => shown.push(' '),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.extend(character.escape_unicode()),
            _ if character.is_control() => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

/// The text cut to this many columns, ending in an ellipsis if it lost anything.
pub(super) fn shortened(text: &str, columns: usize) -> String {
    if text.width() <= columns {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used <= columns
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_cannot_reach_a_terminal() {
        assert_eq!(printable("a\x1b[2J\nb\u{202e}\u{9b}泵"), r"a\u{1b}[2J b\u{202e}\u{9b}泵");
    }

    #[test]
    fn wide_characters_count_double() {
        assert_eq!([shortened("泵泵泵", 6), shortened("泵泵泵", 5), shortened("pump", 3)], ["泵泵泵", "泵泵…", "pu…"]);
    }
}
