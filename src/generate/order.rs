//! What a bank requires of a problem's structure.

use std::fmt;

use crate::problem::Kind;

/// Both ends are included.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) least: u64,
    pub(crate) most: u64,
}

impl Range {
    pub(crate) const OPEN: u64 = u64::MAX;

    pub(crate) const fn new(least: u64, most: u64) -> Self {
        Self { least, most }
    }

    /// `3`, `2..4`, `2..` or `..4`, with each end read by `number`.
    pub(crate) fn parse(text: &str, number: impl Fn(&str) -> Option<u64>) -> Option<Self> {
        let end = |text: &str, open: u64| {
            if text.trim().is_empty() { Some(open) } else { number(text.trim()) }
        };
        let range = match text.split_once("..") {
            Some((least, most)) => Self::new(end(least, 0)?, end(most, Self::OPEN)?),
            None => number(text.trim()).map(|exact| Self::new(exact, exact))?,
        };
        (range.least <= range.most).then_some(range)
    }

    pub(crate) fn distance(self, value: u64) -> u64 {
        self.least.saturating_sub(value).max(value.saturating_sub(self.most))
    }

    /// The least range that holds all of `values`.
    pub(crate) fn spanning(values: impl Iterator<Item = u64> + Clone) -> Option<Self> {
        Some(Self::new(values.clone().min()?, values.max()?))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { least, most } if least == most => write!(f, "{least}"),
            Self { least, most: Self::OPEN } => write!(f, "{least}.."),
            Self { least, most } => write!(f, "{least}..{most}"),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quantity {
    Ones,
    DontCares,
    Primes,
    Essentials,
    Terms,
    Solutions,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    Cyclic,
    Petrick,
    Dominance,
    Decoy,
    DontCaresMatter,
    Wraps,
    FewestFails,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Requirement {
    Count(Quantity, Range),
    Has(Property, bool),
}

impl Requirement {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Count(Quantity::Ones, _) => "ones",
            Self::Count(Quantity::DontCares, _) => "dont_cares",
            Self::Count(Quantity::Primes, _) => "primes",
            Self::Count(Quantity::Essentials, _) => "essentials",
            Self::Count(Quantity::Terms, _) => "terms",
            Self::Count(Quantity::Solutions, _) => "solutions",
            Self::Has(Property::Cyclic, _) => "cyclic",
            Self::Has(Property::Petrick, _) => "petrick",
            Self::Has(Property::Dominance, _) => "dominance",
            Self::Has(Property::Decoy, _) => "decoy",
            Self::Has(Property::DontCaresMatter, _) => "dont_cares_matter",
            Self::Has(Property::Wraps, _) => "wraps",
            Self::Has(Property::FewestFails, _) => "fewest_fails",
        }
    }

    pub(crate) fn applies_to(self, kind: Kind) -> bool {
        match self {
            Self::Count(Quantity::Essentials | Quantity::Solutions, _) => true,
            Self::Has(Property::Cyclic | Property::Petrick | Property::Dominance, _) => true,
            Self::Has(Property::FewestFails, _) => kind == Kind::Covering,
            _ => kind != Kind::Covering,
        }
    }

    /// Whether one minimum solution is enough to judge it. The others are put off until these hold.
    pub(crate) fn is_quick(self) -> bool {
        !matches!(self, Self::Count(Quantity::Solutions, _) | Self::Has(..))
            || matches!(self, Self::Has(Property::Cyclic, _))
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(_, range) => write!(f, "{}: {range}", self.name()),
            Self::Has(_, wanted) => write!(f, "{}: {wanted}", self.name()),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Order(pub(crate) Vec<Requirement>);

impl Order {
    pub(crate) fn range(&self, wanted: Quantity) -> Option<Range> {
        self.0.iter().find_map(|requirement| match *requirement {
            Requirement::Count(quantity, range) if quantity == wanted => Some(range),
            _ => None,
        })
    }

    pub(crate) fn wants(&self, property: Property) -> bool {
        self.0.contains(&Requirement::Has(property, true))
    }

    /// An order that does not mention don't-cares has none.
    pub(crate) fn dont_cares(&self) -> Range {
        self.range(Quantity::DontCares).unwrap_or(Range::new(0, 0))
    }
}
