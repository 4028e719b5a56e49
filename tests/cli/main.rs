//! End-to-end tests of the real binary, a module a topic.

mod classic;
mod support;
