//! `opportune completions`

use clap::Args;
use clap_complete::Shell;

use super::{Result, Verdict, console};

const EXAMPLES: &str = "\
Examples:
  opportune completions bash > ~/.local/share/bash-completion/completions/opportune
  opportune completions fish > ~/.config/fish/completions/opportune.fish";

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell that is to read it
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: clap::Command) -> Result {
        let (name, mut script) = (command.get_name().to_owned(), Vec::new());
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        console::print(script)?;
        Ok(Verdict::Success)
    }
}
