//! The tables of the classic models, with other headers that mean the same.

use crate::input::table::{Column, Kind, Schema};

const NAME: Column =
    Column::required("name", Kind::Text, "component, component name, unit, part, item, equipment, asset, id");
const SCALE_NAMES: &str = "weibull scale, eta, lambda, characteristic life";
const SHAPE_NAMES: &str = "weibull shape, beta";
const SCALE: Column = Column::required("scale", Kind::Measure, SCALE_NAMES);
const SHAPE: Column = Column::required("shape", Kind::Number, SHAPE_NAMES);
const PREVENTIVE_COST: Column = Column::required("preventive_cost", Kind::Number, "pm cost, replacement cost");
const REPAIR_COST: Column = Column::required("repair_cost", Kind::Number, "corrective cost, cm cost, failure cost");
const AGE: Column = Column::optional("age", Kind::Measure, "elapsed, current age");

const fn components(columns: &'static [Column]) -> Schema {
    Schema { key: "components", item: "component", columns }
}

pub(super) const SERIES: Schema = components(&[
    NAME,
    SCALE,
    SHAPE,
    PREVENTIVE_COST,
    REPAIR_COST,
    Column::optional("duration", Kind::Measure, "preventive duration, pm duration, downtime"),
    AGE,
]);

pub(super) const STRUCTURE: Schema = components(&[NAME, SCALE, SHAPE, PREVENTIVE_COST, REPAIR_COST, AGE]);

pub(super) const AVAILABILITY: Schema = components(&[
    NAME,
    Column::required("life", Kind::Text, "law, life law, distribution"),
    Column::optional("threshold", Kind::Number, "failure threshold, wear limit"),
    Column::optional("drift", Kind::Number, "wear rate"),
    Column::optional("diffusion", Kind::Number, "sigma"),
    Column::optional("wear", Kind::Number, "measured wear, degradation"),
    Column::optional("shape", Kind::Number, SHAPE_NAMES),
    Column::optional("rate", Kind::Number, "gamma rate"),
    Column::optional("scale", Kind::Measure, SCALE_NAMES),
    Column::required("preventive_duration", Kind::WorkTime, "pm duration, preventive time, duration"),
    Column::required("repair_duration", Kind::WorkTime, "cm duration, corrective duration, repair time"),
    PREVENTIVE_COST,
    REPAIR_COST,
    AGE,
]);

pub(super) const OPPORTUNITIES: Schema = Schema {
    key: "opportunities",
    item: "opportunity",
    columns: &[
        Column::required("start", Kind::Measure, "from, begin, at"),
        Column::required("length", Kind::Measure, "duration, lasts"),
        Column::optional("announced", Kind::Measure, "known from"),
    ],
};

pub(super) const FAILURES: Schema = Schema {
    key: "failures",
    item: "failure",
    columns: &[
        Column::required("at", Kind::Measure, "hour, time"),
        Column::required("component", Kind::Text, "name, unit"),
    ],
};
