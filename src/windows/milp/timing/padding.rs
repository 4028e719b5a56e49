//! Finds the cheapest dates at which no stop is padded.
//!
//! One member must open each stop and one must close it, which takes binaries. Few stops gain from padding,
//! so the LP is solved without them first, and only the stops that it pads get them.

use std::collections::BTreeSet;

use good_lp::Expression;
use itertools::Itertools;

use super::network::{Lapse, PerNode, minutes};
use super::{Aim, Member, Network, Node, TimedStop, Timing};
use crate::plant::{Plan, Span, Time};
use crate::solving::Budget;
use crate::windows::milp::TUNING;
use crate::windows::violations;

/// Limits on a lapse, of which one must hold.
struct Choice {
    options: Vec<(Lapse, Time)>,
    /// The option that holds in the given plan.
    as_planned: usize,
    /// No lapse among the options can be longer.
    reach: Time,
}

/// The network with the members' aims, and with nodes for the starts that cannot be left implied.
struct Draft {
    network: Network,
    starts: Vec<Vec<Option<Node>>>,
    choices: Vec<Choice>,
}

impl Timing<'_> {
    /// The cheapest dates as a checked plan. `None` if the sequence has no valid dates, or the budget ends first.
    pub fn solve(&self, budget: &Budget) -> Option<Plan> {
        let mut padded = BTreeSet::new();
        loop {
            let mut draft = self.draft(&padded);
            let picks = self.choose(&draft, &budget.share(TUNING.choosing_share));
            for (index, choice) in draft.choices.iter().enumerate() {
                let (lapse, most) = choice.options[picks.as_ref().map_or(choice.as_planned, |picks| picks[index])];
                draft.network.at_most(lapse, most);
            }
            let dates = draft.network.solve(budget)?;
            let plan = self.dated(&draft, &dates);
            let known = padded.len();
            let spans = self.stops.iter().map(|stop| Span::new(dates[stop.start], dates[stop.end]));
            padded.extend(spans.zip(&plan.stops).positions(|(span, stop)| span != stop.span(self.rules)));
            if padded.len() == known {
                return violations(self.rules, &plan).is_empty().then_some(plan);
            }
        }
    }

    fn draft(&self, padded: &BTreeSet<usize>) -> Draft {
        let mut draft = Draft { network: self.network.clone(), starts: Vec::new(), choices: Vec::new() };
        for (index, stop) in self.stops.iter().enumerate() {
            let is_padded = padded.contains(&index);
            let place = |member| place(&mut draft.network, stop, member, is_padded);
            let starts: Vec<_> = stop.members.iter().map(place).collect();
            if is_padded {
                draft.choices.extend(self.opener_and_closer(index, &starts));
            }
            draft.starts.push(starts);
        }
        draft
    }

    fn opener_and_closer(&self, index: usize, starts: &[Option<Node>]) -> [Choice; 2] {
        let stop = &self.stops[index];
        let planned = self.plan.stops[index].member_spans(self.rules).collect_vec();
        // Every clock is at or before the start of the stop, and every window counts from one.
        let reach = stop.members.iter().map(|member| member.window.end + member.duration).max().unwrap_or_default();
        let members = || starts.iter().flatten().zip(&stop.members);
        let opener = Choice {
            options: members().map(|(&start, _)| ((stop.start, start), Time::ZERO)).collect(),
            as_planned: planned.iter().position_min_by_key(|span| (span.start, -span.end)).unwrap_or_default(),
            reach,
        };
        let closer = Choice {
            options: members().map(|(&start, member)| ((start, stop.end), member.duration)).collect(),
            as_planned: planned.iter().position_min_by_key(|span| (-span.end, span.start)).unwrap_or_default(),
            reach,
        };
        [opener, closer]
    }

    /// HiGHS's pick for each choice.
    fn choose(&self, draft: &Draft, budget: &Budget) -> Option<Vec<usize>> {
        let binaries: usize = draft.choices.iter().map(|choice| choice.options.len()).sum();
        if !(1..=TUNING.most_binaries).contains(&binaries) {
            return None;
        }
        let (mut model, dates) = draft.network.model()?;
        model.settings.node_limit = Some(TUNING.most_nodes);
        if let Some(upper_bound) = self.upper_bound {
            let standstill: Expression = self.stops.iter().map(|stop| dates.lapse((stop.start, stop.end))).sum();
            model.require("upper_bound", standstill.leq(minutes(upper_bound)));
        }
        let mut picks = Vec::new();
        for choice in &draft.choices {
            let holds = choice.options.iter().map(|_| model.binary("holds")).collect_vec();
            for (&(lapse, most), &holds) in choice.options.iter().zip(&holds) {
                let big_m = minutes(choice.reach - most) * (1 - holds);
                model.require("option", dates.lapse(lapse).leq(minutes(most) + big_m));
            }
            model.require("choice", holds.iter().sum::<Expression>().eq(1));
            model.start_from([(holds[choice.as_planned], 1.0)]);
            picks.push(holds);
        }
        let point = model.solve(budget).ok()?.best?;
        picks.iter().map(|holds| holds.iter().position(|&holds| point.is_set(holds))).collect()
    }

    fn dated(&self, draft: &Draft, dates: &PerNode<Time>) -> Plan {
        let mut plan = self.plan.clone();
        for ((stop, timed), starts) in plan.stops.iter_mut().zip(&self.stops).zip(&draft.starts) {
            for ((execution, member), start) in stop.executions.iter_mut().zip(&timed.members).zip(starts) {
                let nearest_wish = || {
                    let wish = dates[member.clock] + member.wish();
                    wish.max(dates[timed.start]).min(dates[timed.end] - member.duration)
                };
                execution.start = start.map_or_else(nearest_wish, |start| dates[start]);
            }
        }
        plan
    }
}

impl Member {
    /// The best start in the window, counted from the clock.
    fn wish(&self) -> Time {
        self.aim.map_or(self.due, |aim| aim.after).clamp(self.window.start, self.window.end)
    }
}

/// Charges a member's distance from its aim, and gives its start a node if it needs one.
fn place(network: &mut Network, stop: &TimedStop, member: &Member, is_padded: bool) -> Option<Node> {
    let start = if stop.is_rigid {
        stop.start
    } else if is_padded || member.aim.is_some_and(|aim| aim.from != member.clock) {
        let start = network.add_node();
        network.at_least((stop.start, start), Time::ZERO);
        network.at_least((start, stop.end), member.duration);
        network.within((member.clock, start), member.window);
        start
    } else {
        // The member starts as near its wish as the stop allows, so only the stop's two ends can cost anything.
        if let Some(Aim { weight, .. }) = member.aim {
            network.charge_above((member.clock, stop.start), member.wish(), weight);
            network.charge_below((member.clock, stop.end), member.wish() + member.duration, weight);
        }
        return None;
    };
    if let Some(Aim { from, after, weight }) = member.aim {
        network.charge_above((from, start), after, weight);
        network.charge_below((from, start), after, weight);
    }
    Some(start)
}
