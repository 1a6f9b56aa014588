use super::debugger::Debugger;
use super::sections::listing;
use eqr::{Answer, Pause, Position};
use eqr_ui::controls::Button;
use eqr_ui::controls::card;
use eqr_ui::controls::detail;
use eqr_ui::controls::icons::{self, Icon};
use eqr_ui::controls::select;
use eqr_ui::controls::text_form;
use eqr_ui::platform::{effect, now, sleep, spawn_scoped};
use eqr_ui::player::Setup;
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};
use std::sync::Arc;

const SPEEDS: [i32; 5] = [1, 4, 20, 200, 20_000];
const FRAME_MS: i32 = 20;
/// Instructions listed at once, and lines of output.
const PAGE: usize = 200;

/// Each module's number and the text of its instructions.
type Listings = Arc<Vec<(usize, Vec<String>)>>;

#[derive(Clone, Copy)]
struct Session {
    debugger: RwSignal<Debugger, LocalStorage>,
    /// Stays set while a question waits, so that the run goes on once it is answered.
    is_running: RwSignal<bool>,
    speed: RwSignal<i32>,
}

fn listings(setup: &Setup) -> Listings {
    fn lines(instructions: &[impl ToString]) -> Vec<String> {
        instructions.iter().map(ToString::to_string).collect()
    }
    let of_tree = setup.program.tree().map(|tree| match setup.program.guide() {
        Some(guide) => (0, (0..tree.instructions.len()).map(|at| guide.listed(at)).collect()),
        None => (0, lines(&tree.instructions)),
    });
    let modules = setup.program.module().into_iter().chain(&setup.modules);
    Arc::new(
        of_tree
            .into_iter()
            .chain(modules.map(|module| (module.number, lines(&module.instructions))))
            .collect(),
    )
}

/// Each page of each module, as their indexes, with a label.
fn pages(listings: &Listings) -> Vec<((usize, usize), String)> {
    let mut pages = Vec::new();
    for (index, (number, instructions)) in listings.iter().enumerate() {
        for (page, some) in instructions.chunks(PAGE).enumerate() {
            let (code, first) = (words::CODE_NUMBER.with(&[&(number + 1)]), page * PAGE);
            pages.push(((index, page), format!("{code}: {first}–{}", first + some.len() - 1)));
        }
    }
    pages
}

/// `place` is kept at the current module's index in `setup`, and its instruction.
pub fn debugger(setup: Setup, place: RwSignal<(usize, usize)>) -> AnyView {
    let session = Session {
        debugger: RwSignal::new_local(Debugger::new(&setup)),
        is_running: RwSignal::new(false),
        speed: RwSignal::new(SPEEDS[1]),
    };
    let (listings, has_registers) = (listings(&setup), setup.program.module().is_some());
    let numbers: Vec<_> = listings.iter().map(|(number, _)| *number).collect();
    effect(move || {
        let Position { module, instruction } = session.position();
        place.set((numbers.iter().position(|&number| number == module).unwrap_or(0), instruction));
    });
    let pause = Memo::new(move |_| session.debugger.with(|debugger| debugger.now.pause.clone()));
    effect(move || {
        if session.is_running.get() && pause.with(Option::is_none) {
            spawn_scoped(session.run(session.speed.get()));
        }
    });
    let output = move || {
        session.debugger.with(|debugger| {
            listing(
                words::OUTPUT.text(),
                debugger.output[debugger.output.len().saturating_sub(PAGE)..].join("\n"),
            )
        })
    };
    view! {
        <div class="debugger stack tight">
            {session.controls()}
            {move || pause.get().map(|pause| session.waiting(pause))}
            <div class="pair">
                {session.instructions(listings, place)}
                <div class="state stack tight">{has_registers.then(|| session.state())} <h3 class="label">{words::OUTPUT.text()}</h3> {output}</div>
            </div>
        </div>
    }
    .into_any()
}

impl Session {
    fn position(self) -> Position {
        self.debugger.with(|debugger| debugger.now.machine.position())
    }

    async fn run(self, speed: i32) {
        let steps_a_frame = (speed * FRAME_MS / 1000).max(1);
        loop {
            sleep((1000 / speed).max(FRAME_MS)).await;
            let (mut debugger, end) = (self.debugger.write(), now() + f64::from(FRAME_MS));
            if !(0..steps_a_frame)
                .take_while(|&step| step == 0 || now() < end)
                .all(|_| debugger.forward())
            {
                return self
                    .is_running
                    .set(matches!(debugger.now.pause, Some(Pause::Ask(_) | Pause::Choose(_))));
            }
        }
    }

    fn controls(self) -> AnyView {
        let button = move |label: &Phrase,
                           icon: Icon,
                           runs: bool,
                           act: fn(&mut Debugger),
                           is_useless: fn(&Debugger, bool) -> bool| {
            let is_disabled =
                move || self.debugger.with(|debugger| is_useless(debugger, self.is_running.get()));
            Button::new(label.text()).class("chip").icon(icon).disabled_if(is_disabled).on_press(
                move || {
                    self.is_running.set(runs);
                    self.debugger.update(act);
                },
            )
        };
        let buttons = vec![
            button(
                &words::START,
                icons::PLAY,
                true,
                |_| {},
                |debugger, runs| runs || debugger.now.pause.is_some(),
            ),
            button(&words::PAUSE, icons::PAUSE, false, |_| {}, |_, runs| !runs),
            button(&words::PREVIOUS, icons::PREVIOUS, false, Debugger::back, |debugger, _| {
                !debugger.can_go_back()
            }),
            button(
                &words::NEXT,
                icons::NEXT,
                false,
                |debugger| _ = debugger.forward(),
                |debugger, _| debugger.now.pause.is_some(),
            ),
            button(&words::RESET, icons::RESTART, false, Debugger::reset, |_, _| false),
        ];
        let speeds = SPEEDS.iter().map(|speed| (speed.to_string(), speed.to_string())).collect();
        let speed = select(words::SPEED.text(), speeds, &SPEEDS[1].to_string(), move |speed| {
            self.speed.set(speed.parse().unwrap_or(1))
        });
        view! { <div class="transport">{buttons}</div> {speed} }.into_any()
    }

    fn waiting(self, pause: Pause) -> AnyView {
        let rejection = RwSignal::new(None);
        let give = move |answer: &Answer, shown: &str| {
            let asked_at = untrack(|| self.position());
            let outcome = self.debugger.write().answer(answer, shown);
            let now_at = untrack(|| self.position());
            if now_at != asked_at
                && self.debugger.with_untracked(|debugger| debugger.breakpoints.contains(&now_at))
            {
                self.is_running.set(false);
            }
            rejection.set(outcome.err());
        };
        let asked = self.debugger.with_untracked(|debugger| debugger.output.last().cloned());
        let question = view! { <p dir="auto">{asked.unwrap_or_default()}</p> }.into_any();
        let plain = |title: String| card("", title, "", Vec::new());
        match pause {
            Pause::Choose(menu) => {
                let debugger = self.debugger.read_untracked();
                let standing = debugger.now.machine.standing();
                let offers_other =
                    matches!(standing, Some(eqr::Event::Choose(menu)) if menu.offers_other);
                let options = menu
                    .iter()
                    .map(|choice| (debugger.setup.spoken(&choice.label), Answer::Choice(choice.id)))
                    .chain(offers_other.then(|| (words::OTHER.text().to_owned(), Answer::Other)));
                let buttons: Vec<_> = options
                    .map(|(label, answer)| {
                        Button::new(label.clone()).on_press(move || give(&answer, &label))
                    })
                    .collect();
                view! { {question} <div class="buttons">{buttons}</div> }.into_any()
            }
            Pause::Ask(_) => {
                let send = move |typed: &str| {
                    give(&self.debugger.with(|debugger| debugger.now.machine.typed(typed)), typed)
                };
                let form = text_form(
                    words::YOUR_ANSWER.text(),
                    String::new(),
                    words::SEND.text(),
                    Box::new(send),
                );
                view! { {question} {form} <p class="rejection" role="alert">{move || rejection.get().map(|rejection| words::of_rejection(rejection).text())}</p> }.into_any()
            }
            Pause::NeedModule(number) => plain(words::SCAN_CODE_TO_CONTINUE.with(&[&(number + 1)])),
            Pause::NeedDictionary(id) => {
                plain(words::DICTIONARY_NEEDED.with(&[&eqr_store::dictionary_name(id)]))
            }
            Pause::Fault(fault) => card("problem", words::FAULT.text(), "", vec![detail(&fault)]),
            Pause::Done | Pause::OutOfFuel => card("good", words::FINISHED.text(), "", Vec::new()),
        }
    }

    fn instructions(self, listings: Listings, place: RwSignal<(usize, usize)>) -> AnyView {
        let list = NodeRef::<leptos::html::Div>::new();
        let (picked, pages) = (RwSignal::new(None), pages(&listings));
        let page =
            Memo::new(move |_| picked.get().unwrap_or((place.get().0, place.get().1 / PAGE)));
        effect(move || {
            place.track();
            picked.set(None);
        });
        let picker = move || {
            let options = pages
                .iter()
                .enumerate()
                .map(|(at, (_, label))| (at.to_string(), label.clone()))
                .collect();
            let (current, pages) =
                (pages.iter().position(|(held, _)| *held == page.get())?, pages.clone());
            let has_several = pages.len() > 1;
            let pick = move |at: String| picked.set(at.parse().ok().map(|at: usize| pages[at].0));
            has_several
                .then(|| select(words::INSTRUCTIONS.text(), options, &current.to_string(), pick))
        };
        let rows = move || {
            let index = page.get().0;
            let (module, instructions) = &listings[index];
            let row = |(instruction, text): (usize, &String)| {
                let at = Position { module: *module, instruction };
                view! {
                    <button
                        type="button"
                        aria-current=move || (place.get() == (index, instruction)).to_string()
                        aria-pressed=move || self.debugger.with(|debugger| debugger.breakpoints.contains(&at)).to_string()
                        on:click=move |_| self.debugger.write().toggle_breakpoint(at)
                    >
                        {format!("{instruction:>3}  {text}")}
                    </button>
                }
                .into_any()
            };
            instructions
                .iter()
                .enumerate()
                .skip(page.get().1 * PAGE)
                .take(PAGE)
                .map(row)
                .collect::<Vec<_>>()
        };
        effect(move || {
            if let Some(list) = list.get() {
                let row_height = list.scroll_height() / (list.child_element_count() as i32).max(1);
                let top = (place.get().1 % PAGE) as i32 * row_height;
                if !(list.scroll_top()..list.scroll_top() + list.client_height() - row_height)
                    .contains(&top)
                {
                    list.set_scroll_top(top - list.client_height() / 3);
                }
            }
        });
        view! {
            <div class="stack tight">
                {picker}
                <div class="listing instructions" role="group" aria-label=words::INSTRUCTIONS.text() node_ref=list>{rows}</div>
                <small class="muted">{words::BREAKPOINT_ADVICE.text()}</small>
            </div>
        }
        .into_any()
    }

    fn state(self) -> AnyView {
        let state = move || {
            let (inspection, is_running) = (
                self.debugger.with(|debugger| debugger.now.machine.inspect()),
                self.is_running.get(),
            );
            let register = |(number, value): (usize, String)| {
                let changed = move |event| {
                    self.debugger.write().set_register(number, &event_target_value(&event))
                };
                view! { <label>{format!("R{number}")} <input type="text" readonly=is_running prop:value=value on:change=changed /></label> }.into_any()
            };
            let calls: Vec<_> = inspection
                .calls
                .iter()
                .map(|call| format!("<{}>+<{}>", call.module, call.instruction))
                .collect();
            let titled = |title: &Phrase, count: usize, items: &[String]| {
                view! { <p><strong>{title.with(&[&count])}</strong> " " <code>{items.join("  ")}</code></p> }.into_any()
            };
            view! {
                <h3 class="label">{words::REGISTERS.text()}</h3>
                <div class="registers">{inspection.registers.into_iter().take(PAGE).map(register).collect::<Vec<_>>()}</div>
                {titled(&words::STACK, inspection.stack_depth, &inspection.stack)}
                {titled(&words::CALLS, inspection.call_depth, &calls)}
            }
            .into_any()
        };
        state.into_any()
    }
}
