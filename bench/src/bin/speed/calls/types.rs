//! The types that both contenders fill.

use std::net::IpAddr;

use chrono::{DateTime, Utc};
use json_selection::Select;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

macro_rules! both {
    ($($item:item)*) => {$(#[derive(Select, Deserialize, Serialize)] $item)*};
}

both! {
    pub struct Embeddings { data: Vec<Embedding> }
    struct Embedding { index: u32, embedding: Vec<f32> }
    pub struct Model { model: String }

    pub struct Mesh { positions: Vec<f32>, normals: Vec<f32>, texture: Vec<f32>, indices: Vec<u32> }
    pub struct Name { name: String }

    pub struct Message { id: u32, author: String, text: String }
    pub struct Reply { id: Option<u64>, name: Option<String>, url: Option<String> }
    pub struct Row(String, String, String, String, String, f64, String, u32, String);
    pub struct Access { time: DateTime<Utc>, level: Level, request: Uuid, client: IpAddr, status: u16 }
    pub struct Request { level: String, path: String, status: u16, duration_ms: f64 }

    pub struct Search<T> { statuses: Vec<T> }
    pub struct Brief { id: u64, text: String, user: Handle, retweet_count: u32 }
    struct Handle { screen_name: String }

    pub struct Post {
        created_at: String, id: u64, id_str: String, text: String, source: String, truncated: bool,
        in_reply_to_status_id: Option<u64>, in_reply_to_status_id_str: Option<String>, in_reply_to_user_id: Option<u64>,
        in_reply_to_user_id_str: Option<String>, in_reply_to_screen_name: Option<String>, user: User,
        retweeted_status: Option<Box<Post>>, retweet_count: u32, favorite_count: u32, entities: Entities,
        favorited: Option<bool>, retweeted: Option<bool>, lang: String,
    }
    struct User {
        id: u64, id_str: Option<String>, name: String, screen_name: String, location: String, description: String,
        url: Option<String>, protected: bool, followers_count: u32, friends_count: u32, listed_count: u32,
        created_at: String, favourites_count: Option<u32>, utc_offset: Option<i32>, time_zone: Option<String>,
        geo_enabled: bool, verified: bool, statuses_count: Option<u32>, lang: String, is_translator: Option<bool>,
        profile_background_color: String, profile_background_image_url: String,
        profile_background_image_url_https: Option<String>, profile_background_tile: Option<bool>,
        profile_image_url: String, profile_image_url_https: Option<String>, profile_banner_url: Option<String>,
        profile_link_color: String, profile_sidebar_border_color: Option<String>, profile_text_color: Option<String>,
        default_profile: bool, default_profile_image: Option<bool>, following: Option<bool>, notifications: Option<bool>,
    }
    struct Entities { hashtags: Vec<Hashtag>, user_mentions: Vec<Mention> }
    struct Hashtag { text: String, indices: Vec<u32> }
    struct Mention { screen_name: String, name: String, id: u64, indices: Option<Vec<u32>> }
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Info,
    Warn,
    Error,
}
