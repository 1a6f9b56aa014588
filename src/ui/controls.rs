use super::icons::Icon;
use crate::platform::{files_of, read_texts};
use leptos::prelude::*;
use web_sys::{File, HtmlInputElement};

/// Built through one function, so that its code is in the page once.
pub struct Button {
    label: String,
    icon: Option<Icon>,
    class: &'static str,
    is_disabled: Signal<bool>,
}

impl Button {
    pub fn new(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            icon: None,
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
        let Self { label, icon, class, is_disabled } = self;
        let (text, name) =
            if class.starts_with("round") { (None, Some(label)) } else { (Some(label), None) };
        view! {
            <button type="button" class=class aria-label=name.clone() title=name disabled=move || is_disabled.get() on:click=move |_| action()>
                {icon.map(Icon::view)}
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

/// `take` is given each chosen file that can be read as text.
pub fn text_file_button(label: &str, take: impl Fn(File, String) + Copy + 'static) -> AnyView {
    // Phones grey out extensions that they do not know, so any file may be chosen.
    file_button(Button::new(label).icon(super::icons::FILE), "", move |files| {
        read_texts(files, Box::new(take))
    })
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

/// A labelled drop-down of `(value, text)` options.
pub fn select(
    label: &'static str,
    options: Vec<(String, String)>,
    current: &str,
    picked: impl Fn(String) + 'static,
) -> AnyView {
    drop_down(label, options, current, Box::new(picked))
}

fn drop_down(
    label: &'static str,
    options: Vec<(String, String)>,
    current: &str,
    picked: Box<dyn Fn(String)>,
) -> AnyView {
    let option = |(value, text): (String, String)| {
        view! { <option selected=value == current prop:selected=value == current value=value>{text}</option> }.into_any()
    };
    let options: Vec<_> = options.into_iter().map(option).collect();
    view! {
        <label class="select">
            <span>{label}</span>
            <select aria-label=label on:change=move |event| picked(event_target_value(&event))>{options}</select>
        </label>
    }
    .into_any()
}

pub fn checkbox(label: &'static str, is_on: bool, toggled: impl Fn(bool) + 'static) -> AnyView {
    let changed = move |event| toggled(event_target_checked(&event));
    view! { <label class="check"><input type="checkbox" checked=is_on on:change=changed /> {label}</label> }.into_any()
}

/// One labelled field and the button that sends it, trimmed.
pub fn text_form(
    label: &'static str,
    value: String,
    button: &'static str,
    sent: Box<dyn Fn(&str)>,
) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        input.get_untracked().iter().for_each(|input| sent(input.value().trim()));
    };
    view! {
        <form class="field" on:submit=submit>
            <label for=button>{label}</label>
            <div class="row">
                <input id=button type="text" dir="auto" autocomplete="off" node_ref=input value=value />
                <button type="submit" class="button">{button}</button>
            </div>
        </form>
    }
    .into_any()
}
