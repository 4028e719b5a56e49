//! Writes a model as text that any solver reads, under the names that it was built with.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{HighsError, Model, ffi};

/// Keeps a name with several labels in it under the LP format's 255 characters.
const LONGEST_LABEL: usize = 32;

/// A file format for optimisation models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// The LP format, which reads like algebra.
    Lp,
    /// Free-form MPS.
    Mps,
}

impl Model {
    pub fn export(self, format: ModelFormat) -> Result<String, HighsError> {
        let columns = self.variables.iter_variables_with_def().map(|(_, column)| column.get_name());
        let columns = checked_names(columns)?;
        let rows = checked_names(self.rows.iter().map(|row| row.name().unwrap_or_default()))?;
        let mut loaded = self.load()?;
        ffi::set_names(&mut loaded, &columns, &rows)?;

        let (file, last_word) = match format {
            ModelFormat::Lp => ("model.lp", "end"),
            ModelFormat::Mps => ("model.mps", "ENDATA"),
        };
        let folder = tempfile::tempdir()?;
        let path = folder.path().join(file);
        ffi::write(&mut loaded, &path)?;
        let text = std::fs::read_to_string(path)?;
        // HiGHS does not notice a full disk.
        if text.lines().last() != Some(last_word) {
            return Err(HighsError::Failed("write the whole model to the temporary folder".into()));
        }
        Ok(if format == ModelFormat::Lp { tidy_lp(&text) } else { text })
    }
}

/// One bad name would make HiGHS replace all of them with numbers, silently.
fn checked_names<'a>(names: impl Iterator<Item = &'a str>) -> Result<Vec<String>, HighsError> {
    let mut seen = FxHashSet::default();
    let is_legal = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_(),.".contains(c))
    };
    let check = |name: &'a str| {
        if is_legal(name) && seen.insert(name) { Ok(name.to_owned()) } else { Err(HighsError::BadName(name.into())) }
    };
    names.map(check).collect()
}

/// HiGHS writes 705.6 as 705.60000000000002, and ends with two empty sections that not every solver knows.
fn tidy_lp(text: &str) -> String {
    let shorten = |word: &str| {
        let number: f64 = word.parse().ok().filter(|_| word.len() > 16 || word == "-0")?;
        let rounded: f64 = format!("{:.13e}", number + 0.0).parse().ok()?;
        Some(if word.starts_with(['+', '-']) { format!("{rounded:+}") } else { rounded.to_string() })
    };
    let tidy = |line: &str| line.trim_end().split(' ').map(|word| shorten(word).unwrap_or(word.into())).join(" ");
    text.replace("\ngen\nsemi\nend", "\nend").lines().map(|line| tidy(line) + "\n").collect()
}

/// Users' names as distinct labels of ASCII letters, digits and `_`, to go between a name's brackets.
pub(crate) fn legal_labels<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let label = |(position, name): (usize, &str)| {
        let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).join("_");
        let mut label: String = words.chars().take(LONGEST_LABEL).collect();
        while label.is_empty() || !taken.insert(label.clone()) {
            label = format!("{label}_{}", position + 1);
        }
        label
    };
    names.into_iter().enumerate().map(label).collect()
}
