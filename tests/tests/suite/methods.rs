use json_selection::{json_path, json_select, selection};
use serde_json::json;

use crate::support::{apply, assert_has, table};

const DATA: &str = r#"{
    "n": [1, 2, 3], "empty": [], "s": "héllo", "csv": " a,b,c ", "ten": 10, "yes": true, "none": null, "kind": "dog",
    "max": 9223372036854775807, "top": 18446744073709551615, "o": {"a_b": {"c_d": 1}, "e": 2},
    "list": [{"id": 1, "ok": false}, {"id": 2, "ok": true, "x": 0}]
}"#;

#[test]
fn sequences() {
    table! { DATA;
        "[n->first, n->last, s->first, n->get(-2), s->get(1), o->get('e')]" => r#"[1, 3, "h", 2, "é", 2]"#;
        "[n->size, s->size, o->size, list->size, list->last->size]" => "[3, 5, 2, 2, 3]";
        "list->map(@->size)" => "[2, 3]";
        "$.list { n: $->size }" => r#"[{"n": 2}, {"n": 3}]"#;
        "[n->slice(1), n->slice(-2), n->slice(2, 1), s->slice(1, 3)]" => r#"[[2, 3], [2, 3], [], "él"]"#;
        "[n->reverse, s->reverse]" => r#"[[3, 2, 1], "olléh"]"#;
        "[n->has(2), n->has(3), o->has('e'), o->has(kind)]" => "[true, false, true, false]";
        "x: empty->first" => "{}";
        "x: n->get(3)" => "{}", ["/n/3"];
        "x: ten->size" => "{}", ["/ten"];
    }
}

#[test]
fn loops() {
    table! { DATA;
        "list->map(@.id->mul(ten))" => "[10, 20]";
        "list->filter(@.ok).id" => "[2]";
        "list->find(@.id->gt(1)) { x }" => r#"{"x": 0}"#;
        "list->map(@.x)" => "[null, 0]", ["/list/0/x"];
        "x: n->filter(@)" => "{}", ["/n/0", "/n/1", "/n/2"];
        "ten->map(@->add(1))" => "[11]";
    }
}

#[test]
fn objects() {
    table! { DATA;
        "[o->keys, o->values->last]" => r#"[["a_b", "e"], 2]"#;
        "o->entries->first { key v: value.c_d }" => r#"{"key": "a_b", "v": 1}"#;
        "o->keysToCamelCase" => r#"{"aB": {"c_d": 1}, "e": 2}"#;
        "o->keysToCamelCaseDeep.aB" => r#"{"cD": 1}"#;
    }
}

#[test]
fn tests() {
    table! { DATA;
        "[kind->eq('dog'), ten->ne(10.0), ten->neq(1), n->eq([1.0, 2, 3]), o->eq(null)]" => "[true, false, true, true, false]";
        "[top->gt(max), max->eq(9223372036854775806), ten->gte(10), kind->lt('e'), ten->lte(9)]" => "[true, false, true, true, false]";
        "[ten->in([1, 10]), n->contains(4), list->contains({ id: 1, ok: false })]" => "[true, false, true]";
        "[yes->and(true, false), yes->not->or(yes), yes->or(gone)]" => "[false, true, true]";
        "x: ten->gt('a')" => "{}", ["/ten"];
    }
}

#[test]
fn control() {
    table! { DATA;
        "kind->match(['cat', gone], ['dog', @->size])" => "3";
        "kind->match(['cat', 1], ['other'])" => r#""other""#;
        "kind->match({ cat: 1, 'dog': ten })" => "10";
        "$('e')->match(o)" => "2";
        "x: kind->match(['cat', 1])" => "{}", ["/kind"];
        "ten->matchIf([@->gt(20), 'big'], [true, 'small'])" => r#""small""#;
        "ten->echo({ it: @, kind: kind })" => r#"{"it": 10, "kind": "dog"}"#;
        "list->as($all)->first->as($id, @.id) { id: $id last: $all->last.x }" => r#"{"id": 1, "last": 0}"#;
        "x: ten->as($v) y: $v" => r#"{"x": 10}"#, [""];
        "x: ten->withError('no') y: kind->withWarning('hm')" => r#"{"x": 10, "y": "dog"}"#, ["/ten", "/kind"];
        "x: gone->add(also)" => "{}", ["/gone"];
    }
}

#[test]
fn arithmetic() {
    table! { DATA;
        "[ten->add(1, 2), ten->sub(11), ten->mul(1.5), ten->div(4), ten->mod(3)]" => "[13, -1, 15.0, 2.5, 1]";
        "[ten->plus(1), ten->minus(1), ten->times(2)]" => "[11, 9, 20]";
        "[max->add(1), top->sub(1)]" => "[9223372036854775808, 18446744073709551614]";
        "a: top->add(1) b: ten->mod(0) c: ten->div(0) d: s->add(1)" => "{}", ["/top", "/ten", "/ten", "/s"];
    }
}

#[test]
fn text() {
    table! { DATA;
        "[csv->trim, csv->trimStart, csv->trimEnd]" => r#"["a,b,c", "a,b,c ", " a,b,c"]"#;
        "[csv->trim->split(','), csv->split(',', 1), n->joinNotNull('-')]" => r#"[["a", "b", "c"], [" a"], "1-2-3"]"#;
        "[ten->toString, 'ff'->parseInt(16), 2.9->parseInt]" => r#"["10", 255, 2]"#;
        "[n, s, ten, yes, none, o]->map(@->typeof)" => r#"["array", "string", "number", "boolean", "null", "object"]"#;
        "[o->jsonStringify, o->jsonStringify->jsonParse.e]" => r#"["{\"a_b\":{\"c_d\":1},\"e\":2}", 2]"#;
        "[s->slice(0, 2)->encode('utf-8'), s->encode('base64'), n->encode('base64')]" => r#"[[104, 195, 169], "aMOpbGxv", "AQID"]"#;
        "s->encode('base64')->decode('base64')->decode('utf-8')" => r#""héllo""#;
        "a: s->parseInt b: s->jsonParse c: s->decode('base64') d: s->encode(kind)" => "{}", ["/s", "/s", "/s", "/kind"];
    }
}

#[test]
fn at_in_a_test_is_still_the_element() {
    table! { r#"{"xs": [1, 2, 3], "id": 2, "k": 5, "rows": [{"id": 2, "a": 2, "b": 3, "s": "ab", "p": "a"}, {"id": 4, "a": 5, "b": 5, "s": "c", "p": "d"}]}"#;
        "xs->filter(@->eq(1)->or(@->eq(3)))" => "[1, 3]";
        "xs->filter(@->gt(0)->and(@->lt(3)->and(@->ne(1))))" => "[2]";
        "rows->filter(@.a->gt(1)->and(@.b->lt(5))).id" => "[2]";
        "rows->map(@.a->mul(@.b))" => "[6, 25]";
        "rows->map(@.a->plus(@?.b, @.id?))" => "[7, 14]";
        "rows->map(@.a->eq(@.b->sub(@.id)->add(4)))" => "[false, true]";
        "rows->map([@.s->startsWith(@.p), @.a->in([@.id, 0])])" => "[[true, true], [false, false]]";
        "rows->map(@.a->mul(@))" => "[4, 25]";
        "rows->map(@.a->add(@->mul(@.b)))" => "[8, 30]";
        "id->in(rows->map(@.id))" => "true";
        "id->mul(@.k)" => "10";
        "rows->map(@.a->echo(@->add(1)))" => "[3, 6]";
        "rows->map(true->and($(@ { same: @.a->eq(@.b) }).same))" => "[false, true]";
    }
}

#[test]
fn a_test_on_a_key_that_some_lack_says_what_to_write() {
    let input = json!({"xs": [{"k": 1}, {}, {"k": null}]});
    for selection in [
        selection!("xs->filter(@.k->eq(1))"),
        selection!("xs->find(@.k?->eq(2))"),
        selection!("xs->last->filter(@.k->gt(0))"),
    ] {
        assert_has(&apply(selection, &input).errors[0], "write `?? false` after the test");
    }
    assert_eq!(apply(selection!("xs->filter(@.k->eq(1) ?? false)"), &input).into_result(), Ok(json!([{"k": 1}])));
    assert!(!apply(selection!("xs->filter(@->gt(1))"), &input).errors[0].to_string().contains("?? false"));
}

#[test]
fn any_and_all() {
    table! { r#"{"n": [1, 2, 3], "none": [], "one": 2, "xs": [{"k": 1, "ok": true}, {"k": 2, "ok": false}, {}], "least": 2}"#;
        "[n->any(@->gt(2)), n->any(@->gt(3)), n->all(@->gt(0)), n->all(@->gt(1))]" => "[true, false, true, false]";
        "[none->any(true), none->all(false)]" => "[false, true]";
        "[one->any(@->eq(2)), one->all(@->eq(3))]" => "[true, false]";
        "[xs->any(@.ok), xs->all(@.ok), xs->any(@.k->eq(least))]" => "[true, false, true]";
        "x: xs->any(@.k->eq(3))" => "{}", ["/xs/2/k"];
        "x: xs->all(@.k->gt(0))" => "{}", ["/xs/2/k"];
        "[xs->any(@.k->eq(3) ?? false), xs->all(@.k->gt(0) ?? true)]" => "[false, true]";
        "n->any(@->eq(5)->or(@->eq(3)))" => "true";
        "x: n->all(@)" => "{}", ["/n/0"];
        "x: absent?->any(true)" => "{}";
    }
}

#[test]
fn any_and_all_are_typed_as_filter_is() {
    use json_selection::Select;
    selection!(#[derive(Debug)] struct S = "some: xs->any(@.ok) each: ys?->all(@.ok)");
    let found = S::from_json(r#"{"xs": [{"ok": false}, {"ok": true}]}"#).unwrap();
    assert_eq!((found.some, found.each), (true, None));
    let error = S::from_json(r#"{"xs": [], "ys": [{}]}"#).unwrap_err();
    assert_eq!(error.pointer(), "/ys/0/ok");
    assert_has(error, "write `?? false` after the test");
}

#[test]
fn flattening_and_keying() {
    table! { r#"{"a": [{"b": [{"id": 1}, {"id": 2}]}, {"b": []}, {"b": {"id": 3}}], "deep": [[1, [2, 3]], null], "o": {"x": {"y": 1}},
        "tags": [{"key": "a", "value": 1}, {"key": "b", "value": {"c": 2}}, {"key": "a", "value": 3}], "bad": [{"key": 1, "value": 1}]}"#;
        "a.b->flatten.id" => "[1, 2, 3]";
        "[deep->flatten, deep->flatten->flatten->size, deep->flatten->get(1)->size, a.b->flatten->first->size]" => "[[1, [2, 3], null], 4, 2, 1]";
        "x: o->flatten" => "{}", ["/o"];
        "tags->fromEntries" => r#"{"a": 3, "b": {"c": 2}}"#;
        "[tags->fromEntries.b.c, o->entries->fromEntries.x.y]" => "[2, 1]";
        "a.b->flatten->map({ key: @.id->toString, value: true })->fromEntries" => r#"{"1": true, "2": true, "3": true}"#;
        "w: bad->fromEntries x: a->fromEntries y: deep->fromEntries z: o->fromEntries" => "{}", ["/bad/0/key", "/a/0/key", "/deep/0", "/o"];
    }
}

#[test]
fn parts_cases_and_numbers_of_strings() {
    table! { DATA;
        "[s->startsWith('hé'), s->endsWith('hé'), s->contains('ll'), s->contains(kind), s->contains('')]" => "[true, false, true, false, true]";
        "a: ten->startsWith('1') b: s->endsWith(ten) c: s->contains(ten)" => "{}", ["/ten", "/ten", "/ten"];
        "[s->toUpperCase, 'ΟΔΟΣ'->toLowerCase, 'ß'->toUpperCase, s->toLowerCase]" => r#"["HÉLLO", "οδος", "SS", "héllo"]"#;
        "['12.50', '-1e3', '+.5', 2.5, ten]->map(@->parseFloat)" => "[12.5, -1000.0, 0.5, 2.5, 10.0]";
        "['NaN', 'inf', '1e999', ' 1', '1,5', '', true]->map(@->parseFloat ?? 'no')" => r#"["no", "no", "no", "no", "no", "no", "no"]"#;
        "[top->toString->parseInt, top->parseInt, '-9223372036854775808'->parseInt]" => "[18446744073709551615, 18446744073709551615, -9223372036854775808]";
        "['18446744073709551616', '-9223372036854775809']->map(@->parseInt ?? 'no')" => r#"["no", "no"]"#;
    }
}

#[test]
fn integers_of_any_length_are_exact_in_text() {
    let vast = "9".repeat(400);
    let text = format!(
        r#"{{"a": 18446744073709551616, "b": 18446744073709551617, "low": -9223372036854775809, "round": 100000000000000000000000,
            "float": 1e23, "part": 9007199254740993.5, "vast": {vast}, "less": {}8}}"#,
        &vast[1..]
    );
    let get = |selection: json_selection::Selection| {
        let mut output = Vec::new();
        selection.write_json(&text, &mut output).unwrap().into_result().unwrap();
        String::from_utf8(output).unwrap()
    };
    assert_eq!(
        get(selection!("[a->eq(b), a->lt(b), b->in([a]), [a]->eq([b]), b->eq(18446744073709551617)]")),
        "[false,true,false,false,true]"
    );
    assert_eq!(
        get(selection!("[low->lt(-9223372036854775808), round->eq(float), vast->gt(less), vast->eq(vast)]")),
        "[true,true,true,true]"
    );
    assert_eq!(get(selection!("b->match([18446744073709551616, 'a'], ['b'])")), r#""b""#);
    assert_eq!(
        get(selection!("[b->toString, [a, low]->jsonStringify]")),
        r#"["18446744073709551617","[18446744073709551616,-9223372036854775809]"]"#
    );
    assert_eq!(get(selection!("vast->toString")), format!("\"{vast}\""));
    assert_eq!(
        get(selection!("[b->sub(a), b->mod(10), b->add(1), a->div(a), part->parseInt]")),
        "[1,7,18446744073709551618,1.0,9007199254740993]"
    );
    assert_eq!(get(selection!("[low->parseInt ?? 'no', round->mul(round) ?? 'no']")), r#"["no","no"]"#);
    let both = "[18446744073709551616, 18446744073709551617]";
    assert_eq!(json_path!("$[@ == 18446744073709551617]").select_json(both).unwrap().len(), 1);
    assert_eq!(json_select!(":val(18446744073709551617)").select_json(both).unwrap().len(), 1);
}
