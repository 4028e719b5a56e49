//! A system's structure, from its cut sets or from nested blocks.

use std::convert::identity;

use itertools::Itertools;

use crate::classic::grouping::{Block, Component};
use crate::input::names::Names;
use crate::input::node::{Content, Node};
use crate::input::record::Record;
use crate::input::{limits, value, words};

const FORMS: &str = "Write a component's name, {series: [A, B]}, {parallel: [A, B]} or {k: 2, of: [A, B, C]}.";

/// After a fault a structure that never stops stands in.
pub(super) fn read(root: &mut Record, components: &[Component]) -> Block {
    let (cut_sets, structure) = (root.node("cut_sets"), root.node("structure"));
    let names = Names::new("component", components.iter().map(|component| component.name.as_str()), identity);
    let key = if cut_sets.is_some() { "cut_sets" } else { "structure" };
    let mut reader = Reader { root, key, components, names, places_left: limits::STRUCTURE_PLACES };
    let blocks = match (cut_sets, structure) {
        (None, None) => {
            root.lacks("cut_sets", "List the sets that stop the system, as in [[A], [B, C]], or give a `structure`.");
            None
        }
        (Some(_), Some(_)) => {
            root.reject("structure", "`cut_sets` says the same. Keep one of the two.");
            None
        }
        // Without the components, every name would be one more fault.
        _ if components.is_empty() => None,
        (Some(cut_sets), None) => reader.cut_sets(cut_sets),
        (None, Some(structure)) => {
            reader.block(structure, 1).inspect(|blocks| warn_of_unplaced(root, blocks, components))
        }
    };
    blocks.unwrap_or(Block::WORKS)
}

fn warn_of_unplaced(root: &Record, blocks: &Block, components: &[Component]) {
    let placed = blocks.components().into_iter().counts();
    let unplaced = components.iter().enumerate().filter(|(index, _)| !placed.contains_key(index));
    let unplaced = words::some_of(unplaced.map(|(_, component)| words::quote(&component.name)));
    if !unplaced.is_empty() {
        root.log
            .warn(format!("The structure has no place for {unplaced}, so the system is taken to run without them."));
    }
}

struct Reader<'a> {
    root: &'a Record<'a>,
    key: &'static str,
    components: &'a [Component],
    names: Names<'a, usize>,
    places_left: usize,
}

impl Reader<'_> {
    fn cut_sets(&mut self, node: Node) -> Option<Block> {
        let cut = |set: Node| match set.content {
            Content::List(_) => self.parts(set, |reader, member| reader.component(&member)).map(Block::parallel),
            _ => self
                .refuse(&set, format!("{} is not a set. Put each in brackets, as in [[A], [B, C]].", set.describe())),
        };
        // Collected first, so that every fault is logged.
        node.into_items().into_iter().map(cut).collect_vec().into_iter().collect::<Option<_>>().map(Block::series)
    }

    fn block(&mut self, node: Node, depth: usize) -> Option<Block> {
        match node.content {
            Content::Scalar(_) => self.component(&node),
            Content::Map(_) if depth > limits::STRUCTURE_DEPTH => self.refuse(
                &node,
                format!("blocks are nested past the limit of {}. Flatten them.", limits::STRUCTURE_DEPTH),
            ),
            Content::Map(_) => {
                let mut record = Record::new(self.root.log, node, self.key)?;
                let group = self.group(&mut record, depth);
                record.finish();
                group
            }
            Content::List(_) | Content::Empty => {
                self.refuse(&node, format!("{} is not a block. {FORMS}", node.describe()))
            }
        }
    }

    fn group(&mut self, record: &mut Record, depth: usize) -> Option<Block> {
        let needs = record.optional("k", value::whole);
        let lists =
            ["series", "parallel", "of"].into_iter().filter_map(|form| Some((form, record.node(form)?))).collect_vec();
        let Some((form, list)) =
            lists.into_iter().exactly_one().ok().filter(|&(form, _)| (form == "of") == record.has("k"))
        else {
            record.reject("", format!("these keys are not one block. {FORMS}"));
            return None;
        };
        let of = self.parts(list, |reader, part| reader.block(part, depth + 1))?;
        match form {
            "series" => Some(Block::series(of)),
            "parallel" => Some(Block::parallel(of)),
            _ if (1..=of.len()).contains(&(needs? as usize)) => Some(Block::Group { needs: needs? as usize, of }),
            _ => {
                record.reject("k", format!("{} of {} cannot be needed. Give 1 to {1}.", needs?, of.len()));
                None
            }
        }
    }

    fn parts(&mut self, list: Node, read: impl Fn(&mut Self, Node) -> Option<Block>) -> Option<Vec<Block>> {
        let place = list.place.clone();
        let parts = list.into_items().into_iter().map(|part| read(self, part)).collect_vec();
        let parts: Vec<_> = parts.into_iter().collect::<Option<_>>()?;
        let direct = parts.iter().filter(|part| matches!(part, Block::Component(_))).flat_map(Block::components);
        let fault = match direct.duplicates().next() {
            Some(twice) => format!("{} is in this list twice. Remove one.", words::quote(&self.components[twice].name)),
            None if parts.is_empty() => "this list is empty. Fill it, or remove it.".to_owned(),
            None => return Some(parts),
        };
        self.root.reject_at(&place, self.key, fault);
        None
    }

    fn component(&mut self, node: &Node) -> Option<Block> {
        if self.places_left == 0 {
            return None;
        }
        self.places_left -= 1;
        if self.places_left == 0 {
            let limit = limits::STRUCTURE_PLACES;
            return self.refuse(
                node,
                format!("the names reach the limit of {limit}. Nested blocks need far fewer than cut sets."),
            );
        }
        self.root.parse(self.key, node, |name| self.names.find(name)).map(Block::Component)
    }

    fn refuse(&self, node: &Node, message: String) -> Option<Block> {
        self.root.reject_at(&node.place, self.key, message);
        None
    }
}
