//! Values that a clock chain chooses among.

use super::table::tables;
use super::{Optional, Shape, Value, read};
use crate::diagnostic::{At, Check, Report};
use crate::quantity::Count;
use crate::size_limit;
use crate::source::{Content, Node};

/// A value alone, or a list of one or more.
#[derive(Clone, Debug)]
pub struct OneOrMore<T>(pub Vec<At<T>>);

impl<T: Value> Value for OneOrMore<T> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        match &node.content {
            Content::List(items) if items.is_empty() => {
                report.add(Check::Value, &node.place, format!("`{}` is empty", node.place.path()));
                None
            }
            Content::List(_) => Vec::read(node, report).map(Self),
            _ => Some(Self(vec![read(node, report)?])),
        }
    }

    fn shape() -> Shape {
        Shape::Either(vec![T::shape(), Shape::List(Box::new(T::shape()))])
    }
}

tables! {
    /// Whole numbers at even steps.
    pub struct Series {
        /// The first.
        min: At<Count>,
        /// None is above it.
        max: At<Count>,
        /// From one to the next. The default is 1.
        step: Optional<Count>,
    }
}

/// The numbers that a stage can multiply or divide by. They rise, and there is at least one.
#[derive(Clone, Debug)]
pub struct Factors(pub Vec<u32>);

impl Value for Factors {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let factors = if matches!(node.content, Content::Table(_)) {
            series(node, report)?
        } else {
            let listed = OneOrMore::<Count>::read(node, report)?;
            let mut factors: Vec<_> = listed.0.iter().map(|count| count.to_u32()).collect();
            factors.sort();
            factors.dedup();
            factors
        };
        if *factors.first()? == 0 {
            report.add(Check::Value, &node.place, "a stage cannot multiply or divide by 0");
            return None;
        }
        Some(Self(factors))
    }

    fn shape() -> Shape {
        let list = Shape::List(Box::new(Count::shape()));
        Shape::Either(vec![Count::shape(), list, Series::shape()])
    }
}

fn series(node: &Node, report: &mut Report) -> Option<Vec<u32>> {
    let Series { min, max, step } = Series::read(node, report)?;
    let (min, max, step) = (min.to_u32(), max.to_u32(), step.map_or(1, |step| step.to_u32()));
    let (check, message) = if step == 0 {
        (Check::Value, "`step` cannot be 0".into())
    } else if min > max {
        (Check::Value, format!("the minimum of {min} is above the maximum of {max}"))
    } else if (max - min) / step >= size_limit::FACTORS {
        (Check::SizeLimit, format!("a stage has at most {} numbers", size_limit::FACTORS))
    } else {
        return Some((min..=max).step_by(step as usize).collect());
    };
    report.add(check, &node.place, message);
    None
}
