//! Structs whose types come from a schema read what it describes. The macros' own tests have the whole mapping.

use std::collections::BTreeMap;

use json_selection::{Select, selection};
use serde_json::json;

const ORDER: &str = r#"{"id": 18446744073709551615, "total": "12.50", "note": null, "customer": "c1",
    "lines": [{"sku": "a", "count": 2}, {"sku": "b"}], "stock": {"a": 4}}"#;
const EXPANDED: &str = r#"{"id": 2, "total": "1", "customer": {"id": "c2"}, "lines": [], "stock": {}}"#;

#[test]
fn generated_structs() {
    selection! {
        struct Order = "id note counts: lines.count lines { sku } stock { * } a: stock.a",
        schema = "schemas/shop.yaml", operation = "GET /orders/{id}",
    }
    let order = Order::from_json(ORDER).unwrap();
    let fields: (u64, Option<String>, Vec<Option<i64>>, Option<i64>) = (order.id, order.note, order.counts, order.a);
    assert_eq!(fields, (u64::MAX, None, vec![Some(2), None], Some(4)));
    assert_eq!(order.lines[1].sku, "b");
    assert_eq!(order.stock, BTreeMap::from([("a".to_owned(), 4_i64)]));
}

#[test]
fn an_id_that_may_be_expanded() {
    selection! {
        struct Order = "$.data { customer: customer.id ?? customer }",
        schema = "schemas/shop.yaml", operation = "orders/list",
    }
    let orders = Vec::<Order>::from_json(&format!(r#"{{"data": [{ORDER}, {EXPANDED}]}}"#)).unwrap();
    let customers: Vec<String> = orders.into_iter().map(|order| order.customer).collect();
    assert_eq!(customers, ["c1", "c2"]);
}

#[test]
fn optionality_is_overridden_in_both_directions() {
    selection! {
        struct Order = "id total? note: note ?? '' counts: lines.count extra?",
        schema = "schemas/shop.yaml#/components/schemas/Order",
        types(id: Option<u8>, counts: Vec<u8>),
    }
    let order = Order::from_json(r#"{"lines": [{"count": 3}]}"#).unwrap();
    let fields: (Option<u8>, Option<String>, String, Vec<u8>) = (order.id, order.total, order.note, order.counts);
    assert_eq!((fields, order.extra), ((None, None, String::new(), vec![3]), None));
}

#[test]
fn expressions_and_derives() {
    let skus = selection!("lines.sku", schema = "schemas/shop.yaml", operation = "orders/get");
    assert_eq!(skus.apply_json(ORDER).unwrap().value, Some(json!(["a", "b"])));

    #[derive(Select)]
    #[select(schema = "schemas/shop.yaml", operation = "orders/get")]
    struct Order<'a> {
        total: &'a str,
        #[select("customer.email")]
        email: Option<String>,
    }
    let order = Order::from_json(EXPANDED).unwrap();
    assert_eq!((order.total, order.email), ("1", None));
}

#[test]
fn enums_and_conversions() {
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "kind", rename_all = "snake_case", schema = "schemas/shop.yaml#/components/schemas/Payment")]
    enum Payment {
        Card {
            #[select(parse)]
            last4: u16,
        },
        Invoice(#[select("days")] u8),
        #[select(other)]
        Other,
    }
    let text = r#"[{"kind": "card", "last4": "4242"}, {"kind": "invoice", "days": 30}, {"kind": "cash"}]"#;
    let payments = [Payment::Card { last4: 4242 }, Payment::Invoice(30), Payment::Other];
    assert_eq!(Vec::<Payment>::from_json(text).unwrap(), payments);

    #[derive(Debug, PartialEq, Select)]
    #[select("customer", untagged, schema = "schemas/shop.yaml", operation = "orders/get")]
    enum Customer {
        Id(String),
        Expanded { id: String },
    }
    assert_eq!(Customer::from_json(ORDER).unwrap(), Customer::Id("c1".into()));
    assert_eq!(Customer::from_json(EXPANDED).unwrap(), Customer::Expanded { id: "c2".into() });
}

#[test]
fn a_value_may_be_what_a_sample_or_the_schema_shows() {
    selection! {
        struct Order = "id total gift note",
        schema = "schemas/shop.yaml", operation = "orders/get", sample = "samples/orders.jsonl",
    }
    let order = Order::from_json(ORDER).unwrap();
    let fields: (u64, Option<String>, Option<bool>, Option<String>) = (order.id, order.total, order.gift, order.note);
    assert_eq!(fields, (u64::MAX, Some("12.50".into()), None, None));
}

#[test]
fn each_line_of_a_sample_is_a_document() {
    selection!(struct Order = "id total gift", sample = "samples/orders.jsonl");
    let orders = Order::from_lines(&include_bytes!("../samples/orders.jsonl")[..]).map(Result::unwrap);
    let rows: Vec<(i64, Option<String>, Option<bool>)> = orders.map(|it| (it.id, it.total, it.gift)).collect();
    assert_eq!(rows, [(1, Some("9.50".into()), Some(true)), (2, None, None)]);
}
