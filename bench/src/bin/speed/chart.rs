//! Draws the headline result as an SVG bar chart.

use std::fmt::Write;

/// A contender, and its speed as a multiple of serde_json's.
pub struct Bar {
    pub name: &'static str,
    pub speed: f64,
}

/// The first bar is ours.
pub fn draw(bars: &[Bar]) -> String {
    const LEFT: f64 = 130.0;
    const WIDTH: f64 = 420.0;
    let fastest = bars.iter().map(|bar| bar.speed).fold(1.0, f64::max);
    let height = 56 + 28 * bars.len();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"620\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"14\">\n\
         <rect width=\"620\" height=\"{height}\" fill=\"#fff\"/>\n\
         <text x=\"12\" y=\"26\" font-weight=\"bold\">Text to structs: speed relative to serde_json (higher is better)</text>\n"
    );
    let mut sorted: Vec<&Bar> = bars.iter().collect();
    sorted.sort_by(|left, right| right.speed.total_cmp(&left.speed));
    for (row, Bar { name, speed }) in sorted.into_iter().enumerate() {
        let (top, width) = (44 + 28 * row, WIDTH * speed / fastest);
        let (line, fill) = (top + 15, if *name == bars[0].name { "#c8501e" } else { "#8a97a6" });
        let (label, value) = (LEFT - 8.0, LEFT + width + 6.0);
        writeln!(svg, "<text x=\"{label}\" y=\"{line}\" text-anchor=\"end\">{name}</text>").unwrap();
        writeln!(svg, "<rect x=\"{LEFT}\" y=\"{top}\" width=\"{width:.0}\" height=\"20\" fill=\"{fill}\"/>").unwrap();
        writeln!(svg, "<text x=\"{value:.0}\" y=\"{line}\">{speed:.1}×</text>").unwrap();
    }
    svg + "</svg>\n"
}
