//! Markdown tables.

pub struct Target {
    pub work: String,
    pub bound: Bound,
    pub measured: f64,
}

pub enum Bound {
    TimesFaster(f64),
    /// With its unit.
    AtMost(f64, &'static str),
    LeastPercent(f64),
}

pub fn print_header(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn print_row(label: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {label} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

pub fn print_targets(targets: &[Target]) {
    if !targets.is_empty() {
        print_header("Targets", &["work", "must reach", "measured", "met"]);
    }
    for &Target { ref work, ref bound, measured } in targets {
        let (goal, shown, is_met) = match *bound {
            Bound::TimesFaster(goal) => (times(goal), times(measured), measured >= goal),
            Bound::LeastPercent(goal) => {
                (format!("{goal}%"), format!("{measured:.1}%"), measured >= goal)
            }
            Bound::AtMost(goal, unit) => {
                (format!("at most {goal} {unit}"), format!("{measured:.2}"), measured <= goal)
            }
        };
        print_row(work, [goal, shown, if is_met { "yes" } else { "NO" }.to_owned()]);
    }
}

pub fn micros(seconds: f64) -> String {
    format!("{:.*}", if seconds < 1e-5 { 2 } else { 1 }, seconds * 1e6)
}

/// A ratio, rounded down to three digits.
pub fn times(ratio: f64) -> String {
    if ratio < 3.0 {
        return format!("{:.2}×", (ratio * 100.0 + 1e-9).floor() / 100.0);
    } else if ratio < 100.0 {
        return format!("{:.1}×", (ratio * 10.0).floor() / 10.0);
    }
    let unit = 10u64.pow((ratio as u64).ilog10() - 2);
    let mut digits = (ratio as u64 / unit * unit).to_string();
    for comma in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(comma, ',');
    }
    digits + "×"
}
