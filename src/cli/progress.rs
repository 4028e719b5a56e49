//! Says how far a long run has come: on a terminal in one line, and anywhere by a sweep's rows as they are finished.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::console;
use crate::planning::share_above;
use crate::report::words;
use crate::solving::{Objective, Options, Progress};

/// A run that is over sooner shows no line, and a sweep no rows.
const QUIET_START: Duration = Duration::from_millis(300);
const ROWS_AFTER: Duration = Duration::from_secs(3);
const REFRESH: Duration = Duration::from_millis(100);

/// The line is cleared when this is dropped.
pub(super) struct Display {
    /// `None` says that the run is over.
    news: Sender<Option<Progress>>,
    painter: Option<JoinHandle<()>>,
}

impl Display {
    /// Has the run report here.
    pub fn start(options: &mut Options) -> Self {
        let ((news, inbox), objective) = (mpsc::channel(), options.objective);
        let painter = thread::spawn(move || paint(&inbox, objective));
        let (reporter, is_terminal) = (news.clone(), io::stderr().is_terminal());
        options.on_progress(move |progress| {
            if is_terminal || progress.finished_row.is_some() {
                _ = reporter.send(Some(progress));
            }
        });
        Self { news, painter: Some(painter) }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        let _ = self.news.send(None);
        // The line must be gone before the result is printed.
        let _ = self.painter.take().map(JoinHandle::join);
    }
}

/// The bar hides itself where standard error is no terminal.
fn paint(inbox: &Receiver<Option<Progress>>, objective: Objective) {
    let (started, mut rows) = (Instant::now(), Vec::new());
    let mut line = Progress { stage: "solving", best: None, bound: None, steps: None, finished_row: None };
    let style = ProgressStyle::with_template("{spinner} {wide_msg}").expect("the template is well formed");
    let bar = ProgressBar::new_spinner().with_style(style);
    loop {
        match inbox.recv_timeout(REFRESH) {
            Ok(Some(row @ Progress { finished_row: Some(tolerance), .. })) => {
                rows.push(row_text(tolerance, row, objective))
            }
            Ok(Some(progress)) => line = updated(line, progress),
            Err(RecvTimeoutError::Timeout) => {}
            Ok(None) | Err(RecvTimeoutError::Disconnected) => return bar.finish_and_clear(),
        }
        if started.elapsed() > ROWS_AFTER {
            rows.drain(..).for_each(|row| bar.suspend(|| console::remark(&row)));
        }
        if started.elapsed() > QUIET_START {
            bar.set_message(text(line, started.elapsed()));
            bar.tick();
        }
    }
}

/// Keeps each figure that the news says nothing about.
fn updated(line: Progress, news: Progress) -> Progress {
    Progress {
        best: news.best.or(line.best),
        bound: news.bound.or(line.bound),
        steps: news.steps.max(line.steps),
        ..news
    }
}

fn text(Progress { stage, best, bound, steps, .. }: Progress, elapsed: Duration) -> String {
    let steps = steps.map(|(done, total)| format!(", {done} of {total} solves done")).unwrap_or_default();
    let figure = |name, value: Option<f64>| value.map(|value| format!(", {name} {}", words::number(value, 1)));
    let figures: String = figure("best", best).into_iter().chain(figure("bound", bound)).collect();
    format!("{} s, {stage}{steps}{figures} (Ctrl-C takes the best so far)", elapsed.as_secs())
}

fn row_text(tolerance: f64, Progress { best, bound, .. }: Progress, objective: Objective) -> String {
    let tolerance = words::tolerance(tolerance);
    let Some(best) = best else { return format!("At {tolerance}: no plan") };
    let (amount, gap) = (words::amount(objective, best), share_above(best, bound.unwrap_or_default().max(0.0)));
    let gap = if gap > 0.0 { format!("gap {}", words::percent(gap)) } else { "optimal".to_owned() };
    format!("At {tolerance}: {amount}{}, {gap}", if objective == Objective::Downtime { " lost" } else { "" })
}
