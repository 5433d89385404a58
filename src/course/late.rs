//! Late work: how late each submission is, and what that costs. The mark itself stays as it is.

use super::Graded;
use super::moment::Moment;
use crate::decimal::{self, Decimal, Points};
use crate::set::Status;
use crate::text::{self, counted};

const DAY: u64 = 24 * 60 * 60;

/// The share of a mark that each day costs, from `10%/day`.
pub(crate) fn share_a_day(text: &str) -> Result<Points, &'static str> {
    let percent =
        text.replace(' ', "").strip_suffix("%/day").and_then(|number| decimal::parse(number, 2));
    percent
        .map(Decimal)
        .filter(|share| *share <= Points::ONE)
        .ok_or("write it as 10%/day, with at most 100")
}

pub(crate) fn apply(graded: &mut Graded, due: Moment, share_a_day: Option<Points>) {
    let mut untimed = Vec::new();
    for marks in graded.students.iter_mut().filter(|marks| marks.status != Status::Missing) {
        marks.penalty = share_a_day.map(|_| Points::default());
        let Some(time) = graded.receipts.get(&marks.position).and_then(|receipt| receipt.time)
        else {
            if marks.late {
                marks.notes.push("the course system says that it is late, but not by how much, so no penalty was taken".to_string());
            }
            untimed.push(marks.id.clone());
            continue;
        };
        let days = u64::try_from(time.seconds_after(due)).unwrap_or(0).div_ceil(DAY);
        marks.late = days > 0;
        let share = share_a_day.map(|share| (share.0 * days).min(Points::ONE.0));
        marks.penalty = share.map(|share| marks.score.scaled(share, Points::ONE.0));
        if marks.late {
            let cost = marks.penalty.map(|penalty| {
                format!(
                    ", which takes {} off {} and leaves {}",
                    penalty.rounded(),
                    marks.score.rounded(),
                    marks.net().rounded()
                )
            });
            marks.notes.push(format!(
                "handed in at {time}, {} late{}",
                counted(days, "day"),
                cost.unwrap_or_default()
            ));
        }
    }
    if !untimed.is_empty() {
        graded.warnings.push(format!(
            "there is no time for {} ({}), so --due cannot tell whether they are late, and no penalty was \
             taken. Canvas's download and plain files hold no times; Moodle's are in its worksheet, which \
             --gradebook names",
            counted(untimed.len(), "submission"),
            text::excerpt(&untimed.join(", "), 200)
        ));
    }
}
