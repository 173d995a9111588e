//! Every way in refuses what is past a limit, and names the limit.

use ringroute::ring::limits::{DEMANDS, INPUT_BYTES, LINK_BYTES, NODES};

use crate::links::link_of;
use crate::workbooks::edited;
use crate::{read, refusal};

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn too_many_nodes() {
    let chain = |nodes: usize| each(nodes - 1, |node| format!("n{node},n{},1\n", node + 1));
    assert_eq!(read(chain(NODES)).summary.nodes, NODES);
    for file in [
        chain(NODES + 1),
        format!(
            r#"{{"nodes": [{}"last"]}}"#,
            each(NODES, |node| format!("\"n{node}\","))
        ),
        format!("NODES (\n{})", each(NODES + 1, |node| format!("n{node}\n"))),
        format!(
            "<network>{}</network>",
            each(NODES + 1, |node| format!("<node id='{node}'/>"))
        ),
        format!("{0}\n{0}", "1,".repeat(2 * NODES)),
    ] {
        refusal(file, "limit of 4,096 nodes");
    }
}

#[test]
fn too_many_demands() {
    for file in [
        format!(
            r#"{{"demands": [{}"#,
            r#"{"from":"","to":"","value":1},"#.repeat(DEMANDS + 1)
        ),
        "A,B,1\n".repeat(DEMANDS + 1),
        ("1,".repeat(1499) + "1\n").repeat(1500),
    ] {
        refusal(file, "limit of 2,000,000 demands");
    }
}

#[test]
fn too_many_bytes_also_after_inflating() {
    refusal(vec![0; INPUT_BYTES + 1], "limit of 256 MB");
    refusal(link_of(&" ".repeat(LINK_BYTES + 1)), "limit of 16 MB");
    refusal(
        edited(|sheet| sheet + &" ".repeat(INPUT_BYTES)),
        "inflates to more than the limit of 256 MB",
    );
}

#[test]
fn too_deep() {
    let native = format!("NODES (\nA\n)\nADMISSIBLE_PATHS (\n{}", "(".repeat(9999));
    for file in [
        "[".repeat(9999),
        r#"{"a":"#.repeat(9999),
        format!("<network>{}", "<a>".repeat(9999)),
        native,
    ] {
        refusal(file, "limit of 64 levels");
    }
    refusal(link_of(&r#"{"a":"#.repeat(9999)), "limit of 64 levels");
}
