//! Streams standard input in any framing through a `Feed`, and prints each product. An error is reported, with its place.
//!
//! `cargo run --example stream -- lines|array|items|members|documents|events < FILE`, where `items` is the array at
//! `$.data.items`, and `members` are those of one object.

use std::error::Error;
use std::io::{BufRead, stdin};
use std::process::ExitCode;

use json_selection::{Feed, Framing, Select};

#[derive(Select)]
struct Product {
    id: u32,
    name: String,
    price: Option<f64>,
}

#[derive(Select)]
#[select("$.data.items")]
struct Item {
    #[select("$")]
    product: Product,
}

#[derive(Select)]
#[select("$->values")]
struct Member(Product);

fn main() -> ExitCode {
    let printed = match std::env::args().nth(1).as_deref() {
        None | Some("lines") => stream(Framing::Lines, print),
        Some("array") => stream(Framing::Array, print),
        Some("items") => stream(Framing::Array, |item: Item| print(item.product)),
        Some("members") => stream(Framing::Array, |member: Member| print(member.0)),
        Some("documents") => stream(Framing::Documents, print),
        Some("events") => stream(Framing::Events, print),
        Some(other) => {
            Err(format!("expected `lines`, `array`, `items`, `members`, `documents` or `events`, found `{other}`")
                .into())
        }
    };
    printed.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn stream<T: for<'a> Select<'a>>(framing: Framing, take: impl Fn(T)) -> Result<(), Box<dyn Error>> {
    let (mut feed, mut input) = (Feed::<T>::new(framing), stdin().lock());
    while let chunk @ [_, ..] = input.fill_buf()? {
        let len = chunk.len();
        for record in feed.push(chunk) {
            take(record?);
        }
        input.consume(len);
    }
    for record in feed.finish() {
        take(record?);
    }
    Ok(())
}

fn print(Product { id, name, price }: Product) {
    println!("{id} {name:?} {price:?}");
}
