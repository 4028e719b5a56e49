//! When a stop with given members can be, and what it costs. The rules on starts and lengths live here.
//!
//! Only a stop's end matters later, so it starts as late as it can: the longest duration before its
//! end (a tight stop), or where a member's window closes if that is sooner (a stretched stop).

use smallvec::SmallVec;

use super::{Branching, HOUR_ZERO, Moment, PricedZone, Step, Window, undominated};
use crate::plant::{Starts, Time};

pub(super) struct Timing {
    /// The shutdowns that the stop takes in count as one member.
    members: SmallVec<[Window; 4]>,
    longest: Time,
    /// The last stop's end, and that of a closure that this one skips.
    not_before: [Moment; 2],
    /// What the stop costs beyond its length: the penalty, or less the shutdowns' own time.
    surcharge: Time,
    end: Moment,
    is_pinned: bool,
    can_stretch: bool,
    free_stretch: Time,
    starts: Starts,
}

impl Timing {
    /// `None` if the step's shutdowns cannot share a stop.
    pub fn new(Branching { space, position, candidates, .. }: &Branching, step: &Step) -> Option<Self> {
        let rules = space.rules;
        let chosen = candidates.iter().filter(|next| step.members >> next.task.0 & 1 == 1);
        let mut members: SmallVec<[Window; 4]> = chosen.map(|next| next.window).collect();
        let shutdowns = &space.closures[step.closures.clone()];
        if rules.starts == Starts::Together && shutdowns.len() > 1 {
            return None;
        }
        let mut surcharge = rules.stop_penalty;
        if let (Some(first), Some(last)) = (shutdowns.first(), shutdowns.last()) {
            let (start, duration) = (HOUR_ZERO.plus(first.span.start), last.span.end - first.span.start);
            members.push(Window { opens: start, solo: [start; 2], closes: start, duration });
            surcharge = -shutdowns.iter().map(|shutdown| shutdown.span.length()).sum::<Time>();
        }
        let skipped = space.closures[position.closures_passed..step.closures.start].last();
        let now = Moment::at(position.dates - 1);
        let can_stretch = rules.starts == Starts::Staggered && members.len() > 1;
        Some(Self {
            longest: members.iter().map(|member| member.duration).max()?,
            not_before: [now, skipped.map_or(now, |closure| HOUR_ZERO.plus(closure.span.end))],
            surcharge,
            end: Moment::at(position.dates),
            is_pinned: members.len() == 1 && !rules.shift_solo,
            can_stretch,
            free_stretch: if can_stretch { space.free_stretch } else { Time::ZERO },
            starts: rules.starts,
            members,
        })
    }

    pub fn least_cost(&self) -> Time {
        self.longest + self.surcharge
    }

    /// Splits `priced`, whose last date is the stop's end, into the parts where the stop's cost is affine.
    /// Parts where the stop is stretched by more than `most_stretch` may be left out.
    pub fn each_piece(&self, priced: PricedZone, most_stretch: Time, emit: &mut impl FnMut(PricedZone)) {
        if self.can_stretch && most_stretch > self.free_stretch {
            self.stretched(&priced, most_stretch, emit);
        }
        self.tight(priced, emit);
    }

    fn tight(&self, mut priced: PricedZone, emit: &mut impl FnMut(PricedZone)) {
        let start = self.end.plus(-self.longest);
        let zone = &mut priced.zone;
        let fits = self.members.iter().all(|window| {
            zone.order(start, window.closes.plus(self.free_stretch))
                && (self.starts == Starts::Staggered || zone.order(window.opens, start))
                && (!self.is_pinned || zone.order(window.solo[0], start) && zone.order(start, window.solo[1]))
        });
        if fits && self.begin(&mut priced, start) {
            emit(priced);
        }
    }

    fn stretched(&self, priced: &PricedZone, most_stretch: Time, emit: &mut impl FnMut(PricedZone)) {
        let closings = self.members.iter().map(|member| member.closes);
        for start in undominated(closings.clone(), |a, b| priced.zone.always(a, b)) {
            let tight_end = start.plus(self.longest);
            if !priced.zone.allows(tight_end.plus(self.free_stretch + Time::TICK), self.end) {
                continue;
            }
            let mut part = priced.clone();
            if !(part.zone.order(tight_end.plus(self.free_stretch + Time::TICK), self.end)
                && part.zone.order(self.end, tight_end.plus(most_stretch))
                && closings.clone().all(|closes| part.zone.order(start, closes))
                && self.begin(&mut part, start))
            {
                continue;
            }
            // A stop cannot be padded: some member must be able to work until its end.
            let finishes = self.members.iter().map(|member| member.closes.plus(member.duration));
            if finishes.clone().any(|finish| part.zone.always(self.end, finish)) {
                emit(part);
                continue;
            }
            for finish in undominated(finishes, |a, b| part.zone.always(b, a)) {
                let mut piece = part.clone();
                if piece.zone.order(self.end, finish) {
                    emit(piece);
                }
            }
        }
    }

    /// Starts the stop at `start` and charges for it, unless that is too soon.
    fn begin(&self, priced: &mut PricedZone, start: Moment) -> bool {
        priced.charge(start, self.end.plus(self.surcharge));
        self.not_before.iter().all(|&end| priced.zone.order(end, start))
    }
}
