//! End-to-end tests of the real binary, a module a topic.

mod support;
