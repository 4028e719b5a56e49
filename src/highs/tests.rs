use std::sync::{Arc, Mutex};
use std::time::Duration;

use good_lp::{Expression, Variable, constraint};

use super::*;
use crate::solving::{Budget, Interrupt};
use crate::testing::ample_budget;

/// Take items of weight 5, 4 and 3 and value 10, 7 and 5 up to a weight of 7: the last two, worth 12.
fn knapsack(constant: f64) -> (Model, [Variable; 3]) {
    let mut model = Model::default();
    let [a, b, c] = ["a", "b", "c"].map(|item| model.binary(format!("take({item})")));
    model.require("weight(all)", constraint!(5 * a + 4 * b + 3 * c <= 7));
    model.minimise(constant - 10 * a - 7 * b - 5 * c);
    (model, [a, b, c])
}

/// A market-split problem, which branch and bound cannot finish. Also gives a perfect split, of objective 0.
fn market_split() -> (Model, Vec<(Variable, f64)>) {
    let (mut model, mut rng) = (Model::default(), fastrand::Rng::with_seed(1));
    let split: Vec<_> = (0..60).map(|item| (model.binary(format!("x({item})")), f64::from(rng.u8(..2)))).collect();
    for row in 0..7 {
        let miss: Expression = split.iter().map(|&(x, value)| (x - value) * f64::from(rng.u8(..100))).sum();
        let [over, under] = ["over", "under"].map(|side| model.continuous(format!("{side}({row})"), 0.0..=1e4));
        model.require(format!("share({row})"), miss.eq(over - under));
        model.minimise(over + under);
    }
    (model, split)
}

#[test]
fn the_objective_and_the_bound_include_the_constant_and_leave_no_gap() {
    // Beside this constant, the default relative gap would let any packing pass as optimal.
    let (model, items) = knapsack(1e7);
    let answer = model.solve(&ample_budget()).unwrap();
    let best = answer.best.unwrap();
    assert_eq!((answer.is_proven, answer.bound, best.objective), (true, 1e7 - 12.0, 1e7 - 12.0));
    assert_eq!(items.map(|item| best.is_set(item)), [false, true, true]);
}

#[test]
fn an_infeasible_model_has_no_point() {
    let (mut model, [a, b, _]) = knapsack(0.0);
    model.require("both(a,b)", constraint!(a + b >= 2));
    let answer = model.solve(&ample_budget()).unwrap();
    assert!(answer.is_proven && answer.best.is_none() && answer.bound == f64::INFINITY);
}

#[test]
fn a_model_without_variables_is_judged_by_its_rows() {
    for (floor, bound) in [(0.0, 3.0), (1.0, f64::INFINITY)] {
        let mut model = Model::default();
        model.minimise(3.0);
        model.require("floor(all)", Expression::from(0.0).geq(floor));
        assert_eq!(model.solve(&ample_budget()).unwrap().bound, bound);
    }
}

#[test]
fn an_lp_has_duals_and_a_milp_has_none() {
    let mut model = Model::default();
    let [x, y] = ["x", "y"].map(|name| model.continuous(name, 0.0..=f64::INFINITY));
    let rows = [model.require("demand", constraint!(x + y >= 4)), model.require("supply", constraint!(x <= 1))];
    model.minimise(2 * x + 5 * y);
    let best = model.solve(&ample_budget()).unwrap().best.unwrap();
    assert_eq!((best.objective, rows.map(|row| best.dual(row))), (17.0, [Some(5.0), Some(-3.0)]));
    assert_eq!(knapsack(0.0).0.solve(&ample_budget()).unwrap().best.unwrap().dual(Row(0)), None);
}

#[test]
fn a_warm_start_needs_only_the_binaries_that_are_set() {
    let (mut model, split) = market_split();
    model.settings.node_limit = Some(1);
    model.start_from(split.into_iter().filter(|&(_, value)| value == 1.0));
    assert!(model.solve(&ample_budget()).unwrap().best.unwrap().objective < 1e-6);
}

#[test]
fn an_infeasible_warm_start_does_no_harm() {
    let (mut model, items) = knapsack(0.0);
    model.start_from(items.map(|item| (item, 1.0)));
    assert_eq!(model.solve(&ample_budget()).unwrap().bound, -12.0);
}

#[test]
fn a_node_limit_leaves_the_bound_below_the_best_point() {
    let (mut model, _) = market_split();
    (model.settings.node_limit, model.settings.effort) = (Some(5), Effort::Light);
    model.minimise(100.0);
    let answer = model.solve(&ample_budget()).unwrap();
    assert!(!answer.is_proven && (answer.bound - 100.0).abs() < 1e-6 && answer.best.unwrap().objective > 100.5);
}

#[test]
fn a_time_limit_ends_a_hopeless_search() {
    for limit in [Duration::ZERO, Duration::from_millis(30)] {
        assert!(!market_split().0.solve(&Budget::new(limit)).unwrap().is_proven);
    }
}

#[test]
fn an_interrupt_returns_a_point_as_good_as_the_one_reported() {
    let (interrupt, reported) = (Interrupt::default(), Arc::new(Mutex::new(None)));
    let mut budget = ample_budget().until(&interrupt);
    let seen = Arc::clone(&reported);
    budget.watcher = Some(Arc::new(move |progress| {
        if progress.best.is_some() {
            *seen.lock().unwrap() = progress.best;
            interrupt.raise();
        }
    }));
    let answer = Model { stage: Some("splitting"), ..market_split().0 }.solve(&budget).unwrap();
    assert!(!answer.is_proven && answer.best.unwrap().objective <= reported.lock().unwrap().unwrap() + 1e-6);
}

#[test]
fn a_big_m_does_not_leak_through_a_nearly_zero_binary() {
    let mut model = Model::default();
    let (open, flow) = (model.binary("open"), model.continuous("flow", 0.0..=1e4));
    let spare = model.continuous("spare", 0.0..=1e4);
    model.require("gate", constraint!(flow <= 1e4 * open));
    model.require("demand", constraint!(flow + spare >= 0.005));
    model.minimise(open + 1e3 * spare);
    assert!((model.solve(&ample_budget()).unwrap().bound - 1.0).abs() < 1e-6);
}

#[test]
fn nan_is_refused_by_name() {
    let (mut model, [a, ..]) = knapsack(0.0);
    model.require("broken(a)", constraint!(f64::NAN * a <= 1));
    assert!(matches!(model.solve(&ample_budget()), Err(HighsError::NotANumber(name)) if name == "broken(a)"));
    assert!(matches!(knapsack(f64::NAN).0.export(ModelFormat::Lp), Err(HighsError::NotANumber(_))));
}

#[test]
fn several_threads_can_solve_at_once() {
    std::thread::scope(|scope| {
        for constant in (0..8).map(f64::from) {
            scope
                .spawn(move || assert_eq!(knapsack(constant).0.solve(&ample_budget()).unwrap().bound, constant - 12.0));
        }
    });
}
