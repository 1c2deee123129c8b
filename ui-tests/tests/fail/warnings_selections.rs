use json_selection::selection;

fn main() {
    let _ = selection!("album_type->eq('albun')", schema = "music.json#/$defs/Album");
    let _ = selection!("total_tracks->eq('3')", schema = "music.json#/$defs/Album");
    let _ = selection!("genres->eq('jazz')", schema = "music.json#/$defs/Album");
    let _ = selection!("name lable?", schema = "music.json#/$defs/Album");
    let _ = selection!("tracks->filter(@.explicit).name", schema = "music.json#/$defs/Album");
    let _ = selection!("links->any(@->eq({}))", schema = "music.json#/$defs/Album");
    let _ = selection!("items->map(id)");

    // Only a program that fails has its messages compared.
    let _ = selection!("items->any(ok)", warnings = "deny");
}
