use leptos::prelude::*;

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

pub fn checkbox(
    label: impl Into<String>,
    is_on: bool,
    toggled: impl Fn(bool) + 'static,
) -> AnyView {
    let changed = move |event| toggled(event_target_checked(&event));
    view! { <label class="check"><input type="checkbox" checked=is_on on:change=changed /> {label.into()}</label> }.into_any()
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
