//! A bank's Markdown, as events that are safe to write, and as HTML.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::maths;

/// Raw HTML stays text. A picture becomes a link, since a worksheet loads nothing. A link that is
/// not to the web or to an address loses its target.
pub(super) fn events(source: &str) -> impl Iterator<Item = Event<'_>> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH;
    let mut links = Vec::new();
    Parser::new_ext(source, options).filter_map(move |event| {
        Some(match event {
            Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(
                Tag::Link { link_type, dest_url, title, id }
                | Tag::Image { link_type, dest_url, title, id },
            ) => {
                let is_address = link_type == pulldown_cmark::LinkType::Email;
                let is_safe = is_address
                    || ["https://", "http://", "mailto:"]
                        .iter()
                        .any(|scheme| dest_url.to_ascii_lowercase().starts_with(scheme));
                links.push(is_safe && !links.contains(&true));
                (links.last() == Some(&true)).then_some(Event::Start(Tag::Link {
                    link_type,
                    dest_url,
                    title,
                    id,
                }))?
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                links.pop()?.then_some(Event::End(TagEnd::Link))?
            }
            // The page's own headings take the levels above.
            Event::Start(Tag::Heading { .. }) => Event::Start(Tag::Heading {
                level: HeadingLevel::H3,
                id: None,
                classes: Vec::new(),
                attrs: Vec::new(),
            }),
            Event::End(TagEnd::Heading(_)) => Event::End(TagEnd::Heading(HeadingLevel::H3)),
            other => other,
        })
    })
}

pub(super) fn to_html(source: &str) -> String {
    let typeset = |latex: &str, is_display: bool| match maths::checked(latex, is_display) {
        Some(maths) => Event::InlineHtml(maths.mathml.into()),
        None => Event::Code(latex.to_string().into()),
    };
    let events = events(source).map(|event| match event {
        Event::InlineMath(latex) => typeset(&latex, false),
        Event::DisplayMath(latex) => typeset(&latex, true),
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// The formulas that will be shown as typed.
pub(crate) fn unusable_maths(source: &str) -> Vec<String> {
    let unusable = |event: Event| match event {
        Event::InlineMath(latex) | Event::DisplayMath(latex)
            if maths::checked(&latex, false).is_none() =>
        {
            Some(latex.to_string())
        }
        _ => None,
    };
    events(source).filter_map(unusable).collect()
}
