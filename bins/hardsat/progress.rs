//! Progress bars on standard error. They show only on a terminal, and vanish when dropped.

use crate::context::Context;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use std::io::{self, IsTerminal};
use std::time::Duration;

const TICK: Duration = Duration::from_millis(100);

/// A bar that counts up to `total`, with an estimate of the time left.
pub(crate) fn counter(context: &Context, label: &str, total: u64) -> ProgressBar {
    let template = "{prefix} [{bar:24}] {human_pos}/{human_len}, about {eta} left {wide_msg}";
    show(context, label, Some(total), template)
}

/// The time spent and a message, for work whose end cannot be foreseen.
pub(crate) fn spinner(context: &Context, label: &str) -> ProgressBar {
    show(context, label, None, "{prefix} {elapsed} {wide_msg}")
}

fn show(context: &Context, label: &str, total: Option<u64>, template: &str) -> ProgressBar {
    let target = if context.quiet || !io::stderr().is_terminal() {
        ProgressDrawTarget::hidden()
    } else {
        ProgressDrawTarget::stderr()
    };
    let bar = ProgressBar::with_draw_target(total, target);
    if bar.is_hidden() {
        return bar;
    }
    let style = ProgressStyle::with_template(template).expect("the templates are valid");
    let bar = bar
        .with_style(style.progress_chars("=> "))
        .with_prefix(label.to_owned())
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(TICK);
    bar
}
