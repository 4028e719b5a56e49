//! End-to-end tests of the real binary, a module a topic.

mod classic;
mod commands;
mod manual;
mod process;
mod published;
mod replanning;
mod support;
