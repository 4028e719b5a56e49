//! Tasks by name, and the pairs of them that never share a stop.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::columns::INCOMPATIBLE;
use crate::input::names::Names;
use crate::input::node::{Content, Node};
use crate::input::record::Record;
use crate::input::source::Source;
use crate::input::{limits, value, words};
use crate::problem::{Problem, Task, TaskId};

/// The task of this name, or a message with a suggestion.
pub(crate) fn find_task(problem: &Problem, name: &str) -> Result<TaskId, String> {
    value::read(&name.into(), |scalar| Names::of(&problem.tasks).find(scalar))
}

/// The pairs from `incompatible`, where each group of names is pairwise so, and from each task's own key.
pub(super) fn read(
    source: &Source,
    root: &mut Record,
    records: &mut [Record],
    tasks: &[Task],
) -> Vec<(TaskId, TaskId)> {
    let names = Names::of(tasks);
    let mut pairs = BTreeSet::new();
    let mut add = |record: &Record, place, found: &mut dyn Iterator<Item = (TaskId, TaskId)>| {
        for (a, b) in found {
            if a == b {
                let name = words::quote(&tasks[a.0].name);
                return record.reject_at(
                    &place,
                    "incompatible",
                    format!("{name} is paired with itself. Name another task."),
                );
            }
            if pairs.len() == limits::INCOMPATIBLE_PAIRS {
                let message = format!("the pairs are past the limit of {}. Give fewer.", limits::INCOMPATIBLE_PAIRS);
                return record.reject_at(&place, "incompatible", message);
            }
            pairs.insert((a.min(b), a.max(b)));
        }
    };
    // Without the tasks, every name here would be one more fault.
    for group in groups(source, root).into_iter().filter(|_| !tasks.is_empty()) {
        let place = group.place.clone();
        match members(root, group, &names) {
            Some(members) if members.len() < 2 => {
                root.reject_at(
                    &place,
                    "incompatible",
                    "one task is not a pair. Name two, as in [[A, B], [A, C]] or --incompatible A,B.",
                );
            }
            Some(members) => add(root, place, &mut members.into_iter().array_combinations().map(|[a, b]| (a, b))),
            None => {}
        }
    }
    for (position, record) in records.iter_mut().enumerate() {
        let Some(node) = record.node("incompatible") else { continue };
        let place = node.place.clone();
        let others = members(record, node, &names).unwrap_or_default();
        add(record, place, &mut others.into_iter().map(|other| (TaskId(position), other)));
    }
    pairs.into_iter().collect()
}

fn groups(source: &Source, root: &mut Record) -> Vec<Node> {
    let groups = source.side_list(root, &INCOMPATIBLE);
    let is_one_name = |node: &Node| node.as_scalar().is_some_and(|name| !name.text.contains([',', ';']));
    match &groups[..] {
        // One pair without its outer brackets.
        [a, b] if is_one_name(a) && is_one_name(b) => {
            vec![Node { place: a.place.clone(), content: Content::List(groups) }]
        }
        _ => groups,
    }
}

/// The tasks that a list, a row or one text names.
fn members(record: &Record, group: Node, names: &Names) -> Option<Vec<TaskId>> {
    let nodes = match group.content {
        Content::Scalar(_) => return record.parse("incompatible", &group, |scalar| names.split(scalar)),
        Content::Map(entries) => entries.into_iter().map(|entry| entry.node).filter(|node| !node.is_empty()).collect(),
        _ => group.into_items(),
    };
    let members =
        nodes.iter().map(|node| record.parse("incompatible", node, |scalar| names.find(scalar))).collect_vec();
    members.into_iter().collect()
}
