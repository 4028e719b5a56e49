//! The `opportune` command.

fn main() -> std::process::ExitCode {
    opportune::run_command_line()
}
