//! Prints a chat reply as it arrives in server-sent events, with reqwest.
//!
//! `cargo run --example chat` asks a server of its own, on loopback.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpListener;

use json_selection::{Feed, Framing, Select};

#[derive(Select)]
#[select(tag = "$event.type", rename_all = "snake_case")]
enum Event {
    Delta {
        #[select("delta.text")]
        text: String,
    },
    Stop {
        #[select("usage.tokens")]
        tokens: u32,
    },
    Error {
        #[select("error.message")]
        message: String,
    },
    #[select(other)]
    Other,
}

const REPLY: &str = r#"event: start
data: {"id": "reply_1"}

: keep-alive

event: delta
data: {"delta": {"text": "Un café"}}

event: delta
data: {"delta":
data:   {"text": ", s'il vous plaît ☕"}}

event: stop
data: {"usage": {"tokens": 9}}

data: [DONE]

"#;

fn main() -> Result<(), Box<dyn Error>> {
    run(REPLY, &mut io::stdout())
}

fn run(reply: &'static str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(chat(&serve(reply)?, out))
}

async fn chat(url: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let mut response = reqwest::Client::builder().no_proxy().build()?.get(url).send().await?.error_for_status()?;
    let mut feed = Feed::<Event>::new(Framing::Events);
    while let Some(chunk) = response.chunk().await? {
        for event in feed.push(&chunk) {
            show(event?, out)?;
        }
    }
    feed.finish().try_for_each(|event| show(event?, out))
}

fn show(event: Event, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    match event {
        Event::Delta { text } => write!(out, "{text}")?,
        Event::Stop { tokens } => writeln!(out, " ({tokens} tokens)")?,
        Event::Error { message } => return Err(message.into()),
        Event::Other => {}
    }
    Ok(out.flush()?)
}

/// Answers one request with `body`, in chunks that cut its lines and its characters. Returns the URL.
fn serve(body: &'static str) -> io::Result<String> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}/", listener.local_addr()?);
    std::thread::spawn(move || {
        let (mut socket, _) = listener.accept()?;
        BufReader::new(&socket).lines().map_while(Result::ok).find(String::is_empty);
        write!(socket, "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n")?;
        for chunk in body.as_bytes().chunks(2).chain([&[][..]]) {
            socket.write_all(&[format!("{:x}\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat())?;
        }
        io::Result::Ok(())
    });
    Ok(url)
}

#[test]
fn it_prints_the_reply() {
    let mut out = Vec::new();
    run(REPLY, &mut out).unwrap();
    assert_eq!(String::from_utf8(out).unwrap(), "Un café, s'il vous plaît ☕ (9 tokens)\n");
}

#[test]
fn it_reports_an_error_as_an_event_or_in_place_of_the_events() {
    for reply in ["event: error\ndata: {\"error\": {\"message\": \"busy\"}}\n\n", r#"{"error": {"message": "busy"}}"#] {
        assert!(run(reply, &mut io::sink()).unwrap_err().to_string().contains("busy"));
    }
}
