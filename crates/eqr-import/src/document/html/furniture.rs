//! What a web page has around its content: menus, margins and lists of its own links.

use crate::text::tidy;
use scraper::{ElementRef, Html};

/// Their content is no text of the page.
const UNSEEN: [&str; 10] =
    ["head", "script", "style", "template", "noscript", "svg", "iframe", "select", "xml", "title"];
const CLASSES: &str = "toc nav navbar navigation sidebar breadcrumb breadcrumbs footer headerlink hash-link mw-editsection";

pub fn is_unseen(element: ElementRef) -> bool {
    UNSEEN.contains(&element.value().name())
}

pub fn is_of_an_accordion(class: &str) -> bool {
    ["accordion", "collaps", "faq"].iter().any(|own| class.contains(own))
}

/// Whether a button opens a part of an accordion.
pub fn unfolds(button: ElementRef) -> bool {
    button.attr("aria-expanded").is_some() || button.value().classes().any(is_of_an_accordion)
}

/// On one line. `passed_over` is not entered.
pub fn text_of(element: ElementRef, passed_over: Option<ElementRef>) -> String {
    let (mut text, mut ahead) = (String::new(), vec![*element]);
    while let Some(node) = ahead.pop() {
        match ElementRef::wrap(node) {
            Some(inner) if is_unseen(inner) || Some(inner) == passed_over => {}
            Some(_) => ahead.extend(node.children().rev()),
            None => text.extend(node.value().as_text().iter().flat_map(|own| [&***own, " "])),
        }
    }
    tidy(&text.replace('\n', " "))
}

/// The element that the page marks as its content, with the text around it. Else the whole page.
pub fn content_of(page: &Html) -> (ElementRef<'_>, Option<String>) {
    let root = page.root_element();
    let is_main = |element: &ElementRef| {
        element.value().name() == "main" || element.attr("role") == Some("main")
    };
    match root.descendent_elements().filter(is_main).take(2).collect::<Vec<_>>()[..] {
        [main] => (main, Some(text_of(root, Some(main))).filter(|text| !text.is_empty())),
        _ => (root, None),
    }
}

pub fn is_furniture(element: ElementRef) -> bool {
    let own = element.value();
    let is_named_so = || {
        own.classes()
            .chain(own.id())
            .any(|name| CLASSES.split(' ').any(|known| known.eq_ignore_ascii_case(name)))
    };
    match own.name() {
        "html" | "body" | "main" => false,
        "nav" | "footer" => true,
        "ul" | "ol" if is_contents(element) => true,
        _ => own.attr("role") == Some("navigation") || is_named_so(),
    }
}

/// A list of nothing but links within the page.
fn is_contents(list: ElementRef) -> bool {
    let is_inner_link = |element: ElementRef| {
        element
            .attr("href")
            .is_some_and(|address| address.starts_with('#') || address.starts_with("javascript:"))
    };
    let (mut links, mut ahead) = (0, vec![*list]);
    while let Some(node) = ahead.pop() {
        match ElementRef::wrap(node) {
            Some(link) if is_inner_link(link) => links += 1,
            Some(_) => ahead.extend(node.children().rev()),
            None if node
                .value()
                .as_text()
                .is_some_and(|text| text.contains(char::is_alphabetic)) =>
            {
                return false;
            }
            None => {}
        }
    }
    links > 1
}
