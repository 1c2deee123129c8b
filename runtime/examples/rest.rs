//! Reads the response of a REST API's repository search into flat structs.

use json_selection::{Error, Select};

#[derive(Debug, Select)]
#[select("$.items")]
struct Repo {
    name: String,
    #[select("owner.login")]
    owner: String,
    #[select("stargazers_count")]
    stars: u32,
    #[select("license.spdx_id")]
    license: Option<String>,
    #[select("labels.name")]
    labels: Vec<String>,
}

const RESPONSE: &str = r#"{
    "total_count": 2,
    "incomplete_results": false,
    "items": [
        {
            "id": 3081286,
            "name": "tetris",
            "owner": {"login": "example-games", "id": 872147, "type": "Organization"},
            "private": false,
            "description": "Falling blocks in a terminal",
            "created_at": "2012-01-01T00:31:50Z",
            "stargazers_count": 1204,
            "license": {"key": "mit", "name": "MIT License", "spdx_id": "MIT"},
            "labels": [{"id": 1, "name": "game"}, {"id": 2, "name": "terminal"}]
        },
        {
            "id": 4410001,
            "name": "dotfiles",
            "owner": {"login": "example-tools", "id": 99120, "type": "Organization"},
            "private": false,
            "description": null,
            "created_at": "2019-06-11T09:02:11Z",
            "stargazers_count": 17,
            "license": null,
            "labels": []
        }
    ]
}"#;

fn main() -> Result<(), Error> {
    for Repo { name, owner, stars, license, labels } in Vec::from_json(RESPONSE)? {
        println!("{owner}/{name}: {stars} stars, {}, {labels:?}", license.as_deref().unwrap_or("no licence"));
    }
    Ok(())
}
