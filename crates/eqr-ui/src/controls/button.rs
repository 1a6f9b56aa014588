use super::icons::Icon;
use crate::platform::files_of;
use eqr::guide::Pictogram;
use leptos::prelude::*;
use web_sys::{File, HtmlInputElement};

/// Built through one function, so that its code is in the page once.
pub struct Button {
    label: String,
    icon: Option<Icon>,
    pictogram: Option<Pictogram>,
    class: &'static str,
    is_disabled: Signal<bool>,
}

impl Button {
    pub fn new(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            icon: None,
            pictogram: None,
            class: "button",
            is_disabled: Signal::stored(false),
        }
    }

    /// Shows only the icon. The label is for screen readers and tooltips.
    pub fn round(label: impl Into<String>, icon: Icon) -> Self {
        Self::new(label).icon(icon).class("round")
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn pictogram(self, pictogram: Option<Pictogram>) -> Self {
        Self { pictogram, ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn primary(self) -> Self {
        self.class("button primary")
    }

    pub fn quiet(self) -> Self {
        self.class("button quiet")
    }

    pub fn disabled_if(self, condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { is_disabled: Signal::derive(condition), ..self }
    }

    pub fn on_press(self, action: impl Fn() + 'static) -> AnyView {
        self.view(Box::new(action))
    }

    fn view(self, action: Box<dyn Fn()>) -> AnyView {
        let Self { label, icon, pictogram, class, is_disabled } = self;
        let (text, name) =
            if class.starts_with("round") { (None, Some(label)) } else { (Some(label), None) };
        view! {
            <button type="button" class=class aria-label=name.clone() title=name disabled=move || is_disabled.get() on:click=move |_| action()>
                {super::pictogram(pictogram).or(icon.map(Icon::view))}
                {text.map(|text| view! { <span dir="auto">{text}</span> })}
            </button>
        }
        .into_any()
    }
}

/// A button that opens the file picker or, when `accept` is `camera`, the camera app.
pub fn file_button(
    button: Button,
    accept: &'static str,
    chosen: impl Fn(Vec<File>) + 'static,
) -> AnyView {
    picker(button, accept, Box::new(chosen))
}

fn picker(button: Button, accept: &'static str, chosen: Box<dyn Fn(Vec<File>)>) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let is_camera = accept == "camera";
    let changed = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let files = files_of(&input);
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
        chosen(files);
    };
    let label = button.label.clone();
    view! {
        {button.on_press(move || input.get_untracked().iter().for_each(|input| input.click()))}
        <input
            type="file"
            hidden
            node_ref=input
            aria-label=label
            accept=if is_camera { "image/*" } else { accept }
            capture=is_camera.then_some("environment")
            multiple=!is_camera
            on:change=changed
        />
    }
    .into_any()
}
