use super::*;
use crate::plant::Violation;
use crate::testing::{ample_budget, random_plant, random_problem};
use crate::windows::{greedy, violations};

#[test]
fn re_solved_weeks_are_never_worse_and_often_better() {
    let (mut tried, mut better, mut broken) = (0, 0, Vec::<Violation>::new());
    for (seed, problem) in (0..).zip((0..200).map(random_problem).chain((0..8).map(|seed| random_plant(8, seed)))) {
        let rules = Rules::of(&problem);
        let Some(old) = greedy::plan(&rules).filter(|plan| applies(&rules) && !plan.stops.is_empty()) else { continue };
        let new =
            resolve(&rules, &old, &mut Rng::with_seed(seed), &ample_budget()).unwrap_or_else(|| panic!("case {seed}"));
        assert!(new.lost_time(&rules) <= old.lost_time(&rules), "case {seed}");
        tried += 1;
        broken.extend(violations(&rules, &new).into_iter().take(1));
        better += usize::from(violations(&rules, &new).is_empty() && new.lost_time(&rules) < old.lost_time(&rules));
    }
    assert!(10 * better > tried && 10 * broken.len() < tried, "{better} of {tried}, and {broken:?}");
}
