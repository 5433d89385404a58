//! The classic slips, each of which can account for the whole of an answer that is not right.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Slip {
    Complement,
    LiteralsNotComplemented,
    ReversedVariables,
    BinaryOrder,
    LongBar,
    AxesSwapped,
    FlippedLiteral,
    MissedWrap,
    IllegalGroup,
    EnteredVariable,
    DontCaresUnused,
    DontCaresForced,
    FewestSets,
}

/// How well a slip explains an answer, the worst first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It explains what is wrong, but something else is wasteful too.
    Loose,
    /// Without it, the answer would be right.
    Exact,
}

impl Slip {
    /// The one that fits best, unless another fits as well.
    pub(crate) fn likeliest(candidates: &[(Self, Fit)]) -> Option<Self> {
        let best = candidates.iter().map(|candidate| candidate.1).max();
        Self::shared(candidates.iter().filter(|own| Some(own.1) == best).map(|own| own.0))
    }

    /// The slip that all of these are.
    pub(crate) fn shared(slips: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut slips = slips.into_iter();
        slips.next().filter(|&first| slips.all(|other| other == first))
    }

    /// For the class report.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Complement => "Gave the complement of the function",
            Self::LiteralsNotComplemented => "Did not complement the literals of a product of sums",
            Self::ReversedVariables => "Took the variables in reverse order",
            Self::BinaryOrder => "Filled the map in binary order, not Gray order",
            Self::LongBar => "Wrote (AB)' for A'B'",
            Self::AxesSwapped => "Swapped the axes of the map",
            Self::FlippedLiteral => "Had one literal the wrong way round",
            Self::MissedWrap => "Missed a group that wraps round an edge",
            Self::IllegalGroup => "Looped cells that are no legal group",
            Self::EnteredVariable => "Mishandled an entered variable",
            Self::DontCaresUnused => "Did not use the don't-cares",
            Self::DontCaresForced => "Covered every don't-care",
            Self::FewestSets => "Took the fewest sets, not the cheapest",
        }
    }

    /// What happened, and what to do.
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Complement => {
                "Your answer is the complement of the function: check where it is 1 and where \
                 it is 0, and which of those you worked on."
            }
            Self::LiteralsNotComplemented => {
                "Your groups fit, but their literals are not complemented: in a product of \
                 sums, write a variable that is 0 in the group plain, and give one that is 1 \
                 the prime."
            }
            Self::ReversedVariables => {
                "It would be right with the variables in reverse order. Take the first variable \
                 as the most significant bit of a row number."
            }
            Self::BinaryOrder => {
                "It fits a map filled in binary order. Plot it again with the rows and columns \
                 in Gray order: 00, 01, 11, 10."
            }
            Self::LongBar => {
                "A complement of a whole group is not a complement of each variable: (XY)' is \
                 X' + Y', not X'Y'. Give each variable its own prime."
            }
            Self::AxesSwapped => {
                "It fits the map with its rows and columns swapped. Check which variables run \
                 across the top, and which down the side."
            }
            Self::FlippedLiteral => {
                "One literal is the wrong way round, and the rest fits. Check each term against \
                 the rows that it should cover."
            }
            Self::MissedWrap => {
                "Two of your groups, or one and the cells beside it, join across an edge of the \
                 map. Opposite edges touch, and so do the corners: look for groups that go \
                 round."
            }
            Self::IllegalGroup => {
                "One of your terms covers too much, and the rest fits. A group is a block of 1, \
                 2, 4, 8… cells, all of which may be covered: make that one smaller."
            }
            Self::EnteredVariable => {
                "The entered variable is mishandled. Cover the plain cells without it. Then \
                 give each entered literal a map of its own, with the plain cells as \
                 don't-cares, and join the literal to each term from that map (complemented, in \
                 a product of sums)."
            }
            Self::DontCaresUnused => {
                "This is what you get if you leave every don't-care out. Take one into a group \
                 wherever that makes the group larger."
            }
            Self::DontCaresForced => {
                "This is what you get if you cover every don't-care. They need not be covered: \
                 take one only where it makes a group larger."
            }
            Self::FewestSets => {
                "You took the fewest sets, but it is the total price that counts. Compare the \
                 prices of covers with more sets too."
            }
        }
    }
}
