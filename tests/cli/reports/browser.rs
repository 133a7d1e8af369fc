//! The page in Chromium, served from this test on the loopback address.

use crate::common::{Run, Sandbox};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::os::unix::fs::MetadataExt;
use std::sync::mpsc;
use std::thread;

const SOLVER: &str = "<img src=x onerror=alert(1)>";
const FILES: [&str; 2] = ["=SUM(1,1).cnf", "<script>alert(2)<!--.cnf"];

struct Visit {
    /// The document as the browser parsed it.
    dom: String,
    /// What the page wrote to the console, which includes each load that its policy blocked.
    console: Vec<String>,
    /// The request lines that the server got.
    requests: Vec<String>,
}

fn visit(content_type: &'static str, body: String) -> Visit {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let (sender, requests) = mpsc::channel();
    let head = format!("HTTP/1.0 200 OK\r\nContent-Type: {content_type}\r\n\r\n");
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            // The browser also opens connections in advance, and may close them unused.
            if let Some(line) = request.into_iter().next() {
                let _ = sender.send(line);
                let _ = write!(stream, "{head}{body}");
            }
        }
    });
    let profile = Sandbox::new();
    let mut chromium = profile.command(
        "chromium --headless --disable-gpu --disable-quic --no-first-run --no-proxy-server \
         --disable-background-networking --disable-component-update --disable-sync \
         '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' \
         --user-data-dir=profile --enable-logging=stderr --dump-dom",
    );
    // As root, Chromium starts only without its sandbox.
    if profile.path(".").metadata().unwrap().uid() == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("http://{address}/report"));
    let run = Run::of(chromium, "").exits(0);
    let console = run.stderr.lines().filter(|line| line.contains(":CONSOLE"));
    Visit {
        console: console.map(str::to_owned).collect(),
        dom: run.stdout,
        requests: requests.try_iter().collect(),
    }
}

#[test]
#[ignore = "needs chromium"]
fn chromium_loads_a_report_without_errors_or_requests_and_names_stay_text() {
    let sandbox = Sandbox::new();
    sandbox.write(&format!("set/{}", FILES[0]), "p cnf 1 2\n1 0\n-1 0\n");
    sandbox.write(
        &format!("set/{}", FILES[1]),
        "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n",
    );
    sandbox.write("refute.sh", "echo s UNSATISFIABLE; exit 20");
    let mut compare = sandbox.command("hardsat compare files set --solver dpll -o out");
    // A solver's name ends at the first equals sign.
    let solver = SOLVER.replace('=', " ");
    compare.args([
        "--title",
        SOLVER,
        "--solver",
        &format!("{solver}=sh refute.sh {{cnf}}"),
    ]);
    Run::of(compare, "").exits(0);
    let escaped = |text: &str| text.replace('<', "&lt;").replace('>', "&gt;");

    let page = sandbox.read("out/report.html");
    let loaded = visit("text/html", page.clone());
    assert_eq!(loaded.console, [""; 0]);
    assert_eq!(loaded.requests, ["GET /report HTTP/1.1"]);
    assert!(!loaded.dom.contains("<img") && !loaded.dom.contains("<script"));
    assert_eq!(
        loaded.dom.matches("<svg").count(),
        page.matches("<svg").count()
    );
    assert!(
        loaded
            .dom
            .contains(&format!("<h1>{}</h1>", escaped(SOLVER)))
    );
    for name in [&solver, FILES[0], FILES[1]] {
        assert!(
            loaded.dom.contains(&format!("<td>{}</td>", escaped(name))),
            "{name}"
        );
    }
    assert!(sandbox.read("out/runs.csv").contains("'=SUM(1,1).cnf"));

    let plot = visit("image/svg+xml", sandbox.read("out/time.svg")).dom;
    assert!(
        plot.contains(&escaped(FILES[1])) && !plot.contains("parsererror"),
        "{plot}"
    );

    // The checks above could not fail if a page that does load something went unnoticed.
    let spoiled = visit(
        "text/html",
        page.replace("<h1>", "<img src=\"/pixel\"><h1>"),
    );
    assert!(
        spoiled.console.concat().contains("/pixel"),
        "{:?}",
        spoiled.console
    );
}
