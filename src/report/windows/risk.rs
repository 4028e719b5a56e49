//! What a plan puts at stake: the risk, the indicators, and a stop's scenarios.

use itertools::Itertools;

use super::plan::PlanView;
use crate::problem::Problem;
use crate::report::{Fact, Kind, Report, Section, Table, words};
use crate::review::{self, MAX_SCENARIO_MEMBERS, Review};

impl PlanView<'_> {
    pub fn risk_summary(self) -> Section {
        let Some(risk) = self.review.risk else {
            let advice = "Not priced: no task has Weibull data.".to_owned();
            return Section::facts("Risk", self.total_cost()).noting([advice]);
        };
        let money = |label: &str, amount: f64| Fact::number(label, Kind::Money, amount);
        let facts = [
            money("Solo risk", risk.solo).remark("failures before stops with one task"),
            money("Grouped risk", risk.grouped).remark("failures before stops with several"),
            money("Useful-life cost", risk.useful_life).remark("life given up by working early"),
            money("Total risk", risk.total()),
        ];
        Section::facts("Risk", facts.into_iter().chain(self.total_cost())).noting(risk_caveats(self.problem))
    }

    fn total_cost(self) -> Option<Fact> {
        let cost = Fact::number("Total expected cost", Kind::Money, self.review.total_cost?);
        Some(cost.remark("the cost of the downtime plus the risk"))
    }

    pub fn indicators(self) -> Section {
        let indicators = self.review.indicators;
        let facts = [
            ("Advanced", Some(indicators.advanced), "of executions: their stop starts before they are due"),
            ("Delayed", Some(indicators.delayed), "of executions: their stop starts after they are due"),
            ("On time", Some(indicators.on_time), "of executions"),
            ("Mean advance", indicators.mean_advance, "of the advance allowed"),
            ("Mean delay", indicators.mean_delay, "of the delay allowed"),
        ];
        let fact = |(label, share, remark): (&str, Option<f64>, &str)| {
            Some(Fact::number(label, Kind::Share, share?).remark(remark))
        };
        Section::facts("Indicators", facts.into_iter().filter_map(fact))
    }

    pub fn risk_by_stop(self) -> Option<Section> {
        self.review.risk?;
        let table = Table::of(self.stops())
            .count("Stop", |&(number, _)| number)
            .moment("Start", self.calendar(), |(_, stop)| stop.span.start)
            .count("Tasks", |(_, stop)| stop.executions.len())
            .number("Solo risk", Kind::Money, |(_, stop)| stop.risk.solo)
            .number("Grouped risk", Kind::Money, |(_, stop)| stop.risk.grouped)
            .number("Useful-life cost", Kind::Money, |(_, stop)| stop.risk.useful_life)
            .number("Total risk", Kind::Money, |(_, stop)| stop.risk.total());
        Some(Section::table("Risk by stop", table.done()).detail())
    }
}

pub(super) fn without_weibull(problem: &Problem) -> Vec<&str> {
    problem.tasks.iter().filter(|task| task.weibull.is_none()).map(|task| task.name.as_str()).collect()
}

/// What the risk figures leave out for want of data.
pub(super) fn risk_caveats(problem: &Problem) -> Vec<String> {
    let left_out = without_weibull(problem);
    let mut caveats = Vec::new();
    if !left_out.is_empty() {
        caveats.push(format!("Left out of the failure risk for want of Weibull data: {}.", words::list(&left_out)));
    }
    if problem.costs.downtime.is_none() && left_out.len() < problem.tasks.len() {
        caveats.push("Downtime has no price (`costs.downtime`), so a failure costs only its repair.".to_owned());
    }
    caveats
}

/// Adds the event space of the stop with this number to the report, or a warning that says why there is none.
pub(crate) fn scenarios(report: &mut Report, problem: &Problem, review: &Review, number: usize) {
    let scenarios = match event_space(problem, review, number) {
        Ok(scenarios) => scenarios,
        Err(reason) => return report.warnings.push(format!("No scenarios for stop {number}: {reason}.")),
    };
    let plan = PlanView { problem, review };
    let all_survive = 1.0 - scenarios.iter().map(|scenario| scenario.probability).sum::<f64>();
    let table = Table::of(&scenarios)
        .number("Probability", Kind::Decimal(6), |scenario| scenario.probability)
        .number("Cost", Kind::Money, |scenario| scenario.cost)
        .number("Expected cost", Kind::Decimal(4), |scenario| scenario.probability * scenario.cost)
        .text("Failed", |scenario| scenario.failed.iter().map(|&task| plan.name(task)).join(", "));
    let note = format!("The chance that nothing fails before this stop is {}.", words::percent(all_survive));
    report.sections.push(Section::table(format!("Scenarios of stop {number}"), table.done()).noting([note]));
    if let Some(stop) = report.json.pointer_mut(&format!("/stops/{}", number - 1)) {
        stop["scenarios"] = super::json::scenarios(problem, &scenarios);
    }
}

/// The scenarios, the dearest first.
fn event_space(problem: &Problem, review: &Review, number: usize) -> Result<Vec<review::Scenario>, String> {
    let stop = (number.checked_sub(1).and_then(|index| review.stops.get(index)))
        .ok_or_else(|| format!("the plan has {}, numbered from 1", words::counted(review.stops.len(), "stop")))?;
    let mut scenarios = review::scenarios(problem, &stop.ages()).ok_or_else(|| {
        format!("more than {MAX_SCENARIO_MEMBERS} of its tasks have Weibull data, too many to list; its risk is exact")
    })?;
    if scenarios.is_empty() {
        return Err("none of its tasks has Weibull data".to_owned());
    }
    scenarios.sort_by(|a, b| (b.probability * b.cost).total_cmp(&(a.probability * a.cost)));
    Ok(scenarios)
}
