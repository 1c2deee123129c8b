//! Made-up documents of kinds that the public ones lack: dense numbers, escapes, rows and typed logs.

use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};

use super::Layout;
use super::made::{handle, hex, pick, url, words};

fn joined(count: usize, separator: &str, mut each: impl FnMut(usize) -> String) -> String {
    (0..count).map(&mut each).collect::<Vec<_>>().join(separator)
}

/// A model API's reply, indented: 32 vectors of 1,536 numbers, each written by `digits`.
pub fn embeddings(digits: fn(f32) -> String) -> String {
    let rng = &mut Rng::with_seed(1);
    let data = joined(32, ",", |index| {
        let vector = joined(1536, ",", |_| digits((rng.f32() + rng.f32() + rng.f32() - 1.5) * 0.05));
        format!(r#"{{"object":"embedding","index":{index},"embedding":[{vector}]}}"#)
    });
    Layout::INDENTED
        .of(&format!(r#"{{"object":"list","data":[{data}],"model":"embed-3","usage":{{"total_tokens":512}}}}"#))
}

/// A 3D model, minified: coordinates of twelve digits, and the indices of its triangles.
pub fn mesh() -> String {
    let rng = &mut Rng::with_seed(2);
    let mut floats = |count, scale: f64| {
        let rounded = |float: f64| format!("{float:.11e}").parse::<f64>().expect("a number");
        joined(count, ",", |_| json!(rounded(f64::from(rng.f32() - 0.3) * scale)).to_string())
    };
    let (positions, normals, texture) = (floats(10_800, 4.0), floats(10_800, 1.0), floats(7200, 1.0));
    let indices = joined(33_000, ",", |index| (index / 10 + rng.usize(..30)).to_string());
    format!(
        r#"{{"name":"figure","positions":[{positions}],"normals":[{normals}],"texture":[{texture}],"indices":[{indices}]}}"#
    )
}

/// JSON `text` with all but ASCII escaped, as Python writes by default.
pub fn escaped(text: &str) -> String {
    text.encode_utf16().fold(String::new(), |mut out, unit| {
        match u8::try_from(unit) {
            Ok(byte @ ..0x80) => out.push(byte.into()),
            _ => write!(out, "\\u{unit:04x}").expect("a string"),
        }
        out
    })
}

/// Messages in Russian and Chinese, with some emoji.
pub fn messages() -> String {
    const WORDS: [&str; 10] =
        ["сегодня", "привет", "обновление", "и", "завтра,", "今天", "我们的产品", "发布了。", "2024", "😀"];
    let rng = &mut Rng::with_seed(3);
    let messages = joined(1000, ", ", |id| {
        let mut text = |lengths| joined(rng.usize(lengths), " ", |_| pick(rng, &WORDS).to_owned());
        format!(r#"{{"id": {id}, "author": "{}", "text": "{}", "quote": "{}"}}"#, text(1..3), text(3..30), text(0..10))
    });
    format!("[{messages}]")
}

/// JSON Lines of a table of products: each is an array of nine columns.
pub fn rows() -> String {
    let rng = &mut Rng::with_seed(4);
    joined(3000, "\n", |_| {
        let title = joined(rng.usize(4..12), " ", |_| handle(rng));
        let price = if rng.bool() { String::new() } else { format!("${}.{:02}", rng.u16(20..900), rng.u8(..100)) };
        let rating = f64::from(rng.u8(10..=50)) / 10.0;
        json!([hex(rng, 10), handle(rng), title, url(rng), url(rng), rating, url(rng), rng.u16(..1000), price])
            .to_string()
    })
}

/// JSON Lines with a time, a UUID, an address and a level.
pub fn typed_log() -> String {
    let rng = &mut Rng::with_seed(5);
    joined(5000, "\n", |_| {
        let time = format!(
            "2024-05-{:02}T{:02}:{:02}:{:02}.{:03}Z",
            rng.u8(1..29),
            rng.u8(..24),
            rng.u8(..60),
            rng.u8(..60),
            rng.u16(..1000)
        );
        let id = [8, 4, 4, 4, 12].map(|digits| hex(rng, digits)).join("-");
        let (address, level) = (std::net::Ipv4Addr::from(rng.u32(..)), pick(rng, &["info", "info", "warn", "error"]));
        let (path, status) = (handle(rng), pick(rng, &[200, 200, 404, 500]));
        format!(
            r#"{{"time":"{time}","level":"{level}","request":"{id}","client":"{address}","path":"/api/{path}","status":{status}}}"#
        )
    })
}

/// Small replies that have few keys in common.
pub fn replies() -> Vec<Value> {
    let rng = &mut Rng::with_seed(6);
    let reply = |_| {
        let mut reply = json!({"id": rng.u32(..), "url": url(rng)});
        for _ in 0..rng.usize(3..30) {
            reply[handle(rng)] = match rng.u8(..5) {
                0 => json!(rng.u16(..)),
                1 => json!({handle(rng): rng.bool(), handle(rng): url(rng)}),
                2 => json!(url(rng)),
                _ => json!(words(rng, 1)),
            };
        }
        reply
    };
    (0..400).map(reply).collect()
}
