//! Line icons on a grid of 24.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Icon(&'static str);

pub const SCAN: Icon = Icon(
    "M4 9V6a2 2 0 0 1 2-2h3M15 4h3a2 2 0 0 1 2 2v3M20 15v3a2 2 0 0 1-2 2h-3M9 20H6a2 2 0 0 1-2-2v-3M8 12h8",
);
pub const IMAGE: Icon = Icon("M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15.5 9h.01");
pub const CAMERA: Icon = Icon("M3 8h4l2-3h6l2 3h4v11H3zM15 13a3 3 0 1 1-6 0 3 3 0 0 1 6 0");
pub const CLOSE: Icon = Icon("M6 6l12 12M18 6L6 18");
pub const UNDO: Icon = Icon("M9 5L4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-4");
pub const RESTART: Icon = Icon("M4 4v5h5M4.6 9a8 8 0 1 1-.4 5");
pub const MORE: Icon = Icon("M11.5 5h1v1h-1zM11.5 11.5h1v1h-1zM11.5 18h1v1h-1z");
pub const SETTINGS: Icon = Icon(
    "M4 7h9M17 7h3M4 17h3M11 17h9M17 7a2 2 0 1 1-4 0 2 2 0 0 1 4 0M11 17a2 2 0 1 1-4 0 2 2 0 0 1 4 0",
);
pub const SEND: Icon = Icon("M5 12h14M13 6l6 6-6 6");
pub const SIGN: Icon = Icon("M12 4v10M7 9h10M7 19h10");
pub const CHECK: Icon = Icon("M5 13l4 4L19 7");
pub const WARNING: Icon = Icon("M12 4l9 16H3zM12 10v4M12 17h.01");
pub const SHIELD: Icon = Icon("M12 3l7 3v6c0 4-3 7-7 9-4-2-7-5-7-9V6z");
pub const VERIFIED: Icon = Icon("M12 3l7 3v6c0 4-3 7-7 9-4-2-7-5-7-9V6zM9 12l2 2 4-4");
pub const LINK: Icon = Icon("M14 4h6v6M20 4l-9 9M18 14v6H4V6h6");
pub const NOTE: Icon = Icon("M6 3h12v18H6zM9 8h6M9 12h6M9 16h3");
pub const TORCH: Icon = Icon("M13 3L5 14h6l-1 7 8-11h-6z");
pub const COPY: Icon = Icon("M9 9h11v11H9zM15 5V4H4v11h1");
pub const SHARE: Icon = Icon("M12 15V3M8 7l4-4 4 4M5 12v8h14v-8");
pub const DOWNLOAD: Icon = Icon("M12 4v11M8 11l4 4 4-4M5 20h14");
pub const FILE: Icon = Icon("M6 3h8l4 4v14H6zM14 3v4h4");
pub const TRASH: Icon = Icon("M4 7h16M10 4h4M6 7l1 13h10l1-13M10 11v5M14 11v5");
pub const CODE: Icon = Icon("M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM18 18h2v2h-2z");
pub const PLAY: Icon = Icon("M8 5l11 7-11 7z");
pub const PAUSE: Icon = Icon("M8 5v14M16 5v14");
pub const PEN: Icon = Icon("M4 20l1-5L16 4l4 4L9 19zM14 6l4 4");
pub const PLUS: Icon = Icon("M12 5v14M5 12h14");
pub const PRINT: Icon = Icon("M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z");
pub const INSPECT: Icon = Icon("M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M15.5 15.5L21 21");
pub const STOP: Icon = Icon("M6 6h12v12H6z");
pub const PREVIOUS: Icon = Icon("M15 5l-7 7 7 7");
pub const NEXT: Icon = Icon("M9 5l7 7-7 7");

pub const FOLD: Icon = Icon("M5 9l7 7 7-7");
pub const UP: Icon = Icon("M12 19V5M6 11l6-6 6 6");
pub const DOWN: Icon = Icon("M12 5v14M6 13l6 6 6-6");
pub const REDO: Icon = Icon("M15 5l5 5-5 5M20 10H9a4.5 4.5 0 0 0 0 9h4");
pub const MESSAGE: Icon = Icon("M4 5h16v11H9l-5 4z");
pub const QUESTION: Icon = Icon("M8 9a4 4 0 1 1 6 3.5c-1.5 1-2 1.5-2 3M12 19.5h.01");
pub const TICKS: Icon = Icon("M4 7l2 2 3-4M4 17l2 2 3-4M13 7h7M13 17h7");
pub const TOOL: Icon = Icon("M14 4a5 5 0 0 0-4 7l-6 6 3 3 6-6a5 5 0 0 0 7-5l-3 2-3-3 2-4z");
pub const MAIL: Icon = Icon("M3 6h18v12H3zM3 7l9 7 9-7");
pub const NUMBER: Icon = Icon("M10 4L8 20M16 4l-2 16M5 9h15M4 15h15");

impl Icon {
    pub fn view(self) -> AnyView {
        view! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=self.0 /></svg> }
            .into_any()
    }
}
