use crate::support::table;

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
