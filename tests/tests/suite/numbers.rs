//! The quick paths for numbers and for escapes give what the standard library and serde_json do.

use fastrand::Rng;
use json_selection::{Select, selection};
use serde_json::Value;

#[track_caller]
fn assert_rounds(text: &str) {
    let (double, single) = (text.parse::<f64>().unwrap(), text.parse::<f32>().unwrap());
    assert_eq!(f64::from_json(text).ok().map(f64::to_bits), double.is_finite().then(|| double.to_bits()), "{text}");
    let listed = Vec::<f32>::from_json(&format!("[{text}]")).ok().map(|list| list[0].to_bits());
    assert_eq!(listed, single.is_finite().then(|| single.to_bits()), "{text}");
}

#[test]
fn floats_of_any_length_are_correctly_rounded() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..40_000 {
        let digits = |rng: &mut Rng, len| (0..len).map(|_| rng.digit(10)).collect::<String>();
        let (zeros, lengths) = ("0".repeat(rng.usize(..8)), (rng.usize(..22), rng.usize(1..24)));
        let whole = if rng.bool() { "0".to_owned() } else { format!("{}{}", rng.u8(1..10), digits(rng, lengths.0)) };
        let fraction = if rng.u8(..8) == 0 { String::new() } else { format!(".{zeros}{}", digits(rng, lengths.1)) };
        let exponent = if rng.u8(..8) == 0 { format!("e{}", rng.i8(-50..50)) } else { String::new() };
        assert_rounds(&format!("{}{whole}{fraction}{exponent}", if rng.bool() { "-" } else { "" }));
    }
    for text in
        ["0", "-0", "-0.0", "0.0000000000000000000001", "0.00099999999999999999999", "9999999999999999999", "3.5e38"]
    {
        assert_rounds(text);
    }
}

#[test]
fn a_number_next_to_halfway_between_two_f32s_is_not_rounded_twice() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..4000 {
        let below = rng.f32() * 10f32.powi(rng.i32(-3..12));
        let halfway = (f64::from(below) + f64::from(below.next_up())) / 2.0;
        for places in [1, 6, 12, 16, 17, 18, 19, 20, 22, 60] {
            assert_rounds(&format!("{halfway:.places$}"));
        }
    }
}

#[test]
fn a_long_array_of_numbers_is_checked_as_any_text_is() {
    let parts = [
        "0",
        "7",
        "-0",
        "-12",
        "0.5",
        "-0.25",
        "1e5",
        "1.5E-3",
        "null",
        "{}",
        "[]",
        "\"a,]\"",
        "{\"a\":1,\"b\":2}",
        "",
        "-",
        "01",
        "-01.5",
        "1.",
        ".5",
        "-.5",
        "1.e3",
        "1..2",
        "1.2.3",
        "1-2",
        "+1",
        "1 2",
        "{,}",
        "/",
        "1]",
    ];
    let long = (28..36).flat_map(|len| {
        let digits = "3".repeat(len);
        [
            format!("-{digits}"),
            format!("{digits}."),
            format!("{digits}.5"),
            format!("0.{digits}"),
            format!("-1.{digits}x"),
        ]
    });
    for part in parts.map(String::from).into_iter().chain(long) {
        for (before, after, comma) in [(0, 40, ","), (40, 0, ",\n  "), (20, 20, " , "), (1, 0, ","), (0, 0, ",")] {
            let text =
                format!("[{}{part}{}]", format!("1.5{comma}").repeat(before), format!("{comma}-2").repeat(after));
            let expected = serde_json::from_str::<Value>(&text).ok();
            assert_eq!(Value::from_json(&text).ok(), expected, "{text}");
            assert_eq!(
                selection!("$(1)").apply_json(format!("{{\"a\":{text}}}")).is_ok(),
                expected.is_some(),
                "{text}"
            );
            let second = selection!("$->get(1)").apply_json(&text).ok().and_then(|output| output.value);
            assert_eq!(second, expected.and_then(|array| array.get(1).cloned()), "{text}");
        }
    }
}

#[test]
fn runs_of_escapes_are_checked_and_decoded() {
    let parts = [
        r"\u0416",
        r"\u4E2d",
        r"\ud83d\ude00",
        r"\u0000",
        r"\uffff",
        r"\\",
        r"\\u",
        r"\n",
        r#"\""#,
        " ",
        "é",
        "plain text",
        r"\ud83d",
        r"\ude00",
        r"\u12",
        r"\u12g4",
        r"\x",
    ];
    let rng = &mut Rng::with_seed(3);
    for _ in 0..5000 {
        let choices = if rng.u8(..4) == 0 { parts.len() } else { 12 };
        let text = format!("\"{}\"", (0..rng.usize(..30)).map(|_| parts[rng.usize(..choices)]).collect::<String>());
        assert_eq!(String::from_json(&text).ok(), serde_json::from_str(&text).ok(), "{text}");
        let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        assert_eq!(selection!("$(1)").apply_json(format!("{{\"a\":{text}}}")).is_ok(), is_json, "{text}");
    }
}

#[test]
fn a_long_array_of_numbers_is_checked_as_each_would_be() {
    const USUAL: [&str; 8] = ["0", "-0.5", "7", "-12", "10.25", "0.000001", "123456789012", "-3.14159265358979"];
    let (kept, first, skipped) = (selection!("$.a"), selection!("$.a->get(40)"), selection!("$.b"));
    let rng = &mut Rng::with_seed(3);
    let mut valid = 0;
    for _ in 0..20_000 {
        let separator = [",", ",", ", ", ",  ", " ,", ",\n"][rng.usize(..6)];
        let mut elements: Vec<String> = (0..rng.usize(41..70)).map(|_| USUAL[rng.usize(..8)].into()).collect();
        let odd = (0..rng.usize(..6)).map(|_| char::from(b"0011-..,, e+\"/:"[rng.usize(..15)])).collect();
        let place = rng.usize(16..=elements.len());
        elements.insert(place, odd);
        let text = format!(r#"{{"b":1,"a":[{}]}}"#, elements.join(separator));

        let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        assert_eq!(skipped.read_json::<u8>(&text).is_ok(), is_json, "{text}");
        match serde_json::from_str::<Value>(&text) {
            Ok(value) => {
                valid += 1;
                assert_eq!(kept.read_json::<Value>(&text).as_ref(), Ok(&value["a"]), "{text}");
                assert_eq!(first.read_json::<Value>(&text).as_ref(), Ok(&value["a"][40]), "{text}");
            }
            Err(_) if is_json => {}
            Err(_) => assert_eq!(kept.read_json::<Value>(&text).err(), skipped.read_json::<u8>(&text).err(), "{text}"),
        }
    }
    assert!((1000..19_000).contains(&valid), "{valid}");
}
