//! The one bridge to a worker. A panic cannot be caught in WebAssembly, so a worker that dies or
//! passes its deadline is replaced.

use super::{call, detached, get, shell, sleep};
use futures::future::{Either, select};
use futures::lock::Mutex;
use js_sys::{Array, Function, Promise};
use miniserde::Deserialize;
use std::pin::pin;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::{WorkerOptions, WorkerType};

/// Loading may mean downloading, on a first visit.
const START_DEADLINE_MS: i32 = 60_000;

#[derive(Clone)]
pub struct Worker {
    /// The module that `worker.js` loads.
    name: &'static str,
    running: Rc<Mutex<Option<Running>>>,
}

struct Running(web_sys::Worker);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.terminate();
    }
}

impl Running {
    async fn start(name: &str) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(name);
        let running = Self(web_sys::Worker::new_with_options("worker.js", &options).ok()?);
        let build = running.reply(START_DEADLINE_MS).await?;
        // Another tab may have updated the app, and two builds need not understand each other.
        if build != get(&shell(), "build") {
            let _ = call(&shell(), "follow", &[&build]);
            return None;
        }
        Some(running)
    }

    async fn reply(&self, deadline_ms: i32) -> Option<JsValue> {
        let mut listen = |resolve: Function, reject: Function| {
            self.0.set_onmessage(Some(&resolve));
            self.0.set_onerror(Some(&reject));
        };
        match select(JsFuture::from(Promise::new(&mut listen)), pin!(sleep(deadline_ms))).await {
            Either::Left((Ok(event), _)) => {
                Some(get(&event, "data")).filter(|data| !data.is_null())
            }
            _ => None,
        }
    }
}

impl Worker {
    /// Nothing is loaded until the first message.
    pub fn new(name: &'static str) -> Self {
        Self { name, running: Rc::default() }
    }

    /// Starts the worker if need be, and returns whether it runs.
    pub async fn warm_up(&self) -> bool {
        self.exchange(None, 0).await.is_some()
    }

    /// Messages go one at a time, and replies are JSON. With `transfer`, the worker takes the message over.
    pub async fn ask<R: Deserialize>(
        &self,
        message: JsValue,
        transfer: bool,
        deadline_ms: i32,
    ) -> Option<R> {
        let transferred = if transfer { Array::of1(&message) } else { Array::new() };
        let reply = self.exchange(Some((message, transferred)), deadline_ms).await?;
        miniserde::json::from_str(&reply.as_string()?).ok()
    }

    /// Detached, so that a reply which nobody waits for is not taken for the next one.
    async fn exchange(
        &self,
        message: Option<(JsValue, Array)>,
        deadline_ms: i32,
    ) -> Option<JsValue> {
        let Self { name, running } = self.clone();
        let exchange = async move {
            let mut slot = running.lock().await;
            let worker = match slot.take() {
                Some(worker) => worker,
                None => Running::start(name).await?,
            };
            let mut reply = JsValue::TRUE;
            if let Some((message, transferred)) = message {
                worker.0.post_message_with_transfer(&message, &transferred).ok()?;
                reply = worker.reply(deadline_ms).await?;
            }
            *slot = Some(worker);
            Some(reply)
        };
        detached(exchange).await?
    }
}
