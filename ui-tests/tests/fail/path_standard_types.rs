#![deny(deprecated)]

use json_selection::json_path;

fn main() {
    let _ = json_path!("$[?@.tags[*] == 'a']", spec = "rfc9535");
    let _ = json_path!("$[?true]", spec = "rfc9535");
    let _ = json_path!("$[?length(@.tags)]", spec = "rfc9535");
    let _ = json_path!("$[?!@.a == 1]", spec = "rfc9535");
    let _ = json_path!("$[?count(1) > 0]", spec = "rfc9535");
    let _ = json_path!("$[?count(@.a, @.b) > 0]", spec = "rfc9535");
    let _ = json_path!("$[?lenght(@) > 0]", spec = "rfc9535");
    let _ = json_path!("$[?match(@, 'a')]", spec = "rfc9535");
    let _ = json_path!("$[?@.tags.length > 1]", spec = "rfc9535");
    let _ = json_path!("$[?@.tags.length > 1]", spec = "rfc9535", warnings = "deny");
    let _ = json_path!("$[?@.length > 1 && @.tags['length'] > 1]", spec = "rfc9535");
}
