use std::io::{Cursor, Write};

use rust_xlsxwriter::Workbook;
use zip::write::SimpleFileOptions;

use super::{assert_mentions, names, read, refusal};
use crate::input::limits;

fn one_task(keys: &str) -> String {
    format!("horizon: 1 year\ntasks: [{{name: A, duration: 0 h, {keys}}}]")
}

fn archive(part: &str, content: &[u8], times: usize) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(part, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    (0..times).for_each(|_| archive.write_all(content).unwrap());
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    assert_mentions(&refusal("a.csv", vec![b'a'; limits::FILE_BYTES as usize + 1], &[]), &["limit of 64 MiB"]);
}

#[test]
fn deep_nesting_is_refused_also_when_aliases_build_it() {
    let by_aliases: String = (0..100).map(|level| format!("a{}: &a{} [*a{level}]\n", level + 1, level + 1)).collect();
    for text in ["[".repeat(100_000), "- ".repeat(1_000), format!("a0: &a0 x\n{by_aliases}")] {
        assert_mentions(&refusal("a.yaml", text, &[]), &["limit of 64 levels"]);
    }
}

#[test]
fn aliases_cannot_multiply_a_file() {
    let level = |level: usize| format!("a{}: &a{} [{}]\n", level + 1, level + 1, format!("*a{level},").repeat(9));
    let text = format!("a0: &a0 {}\n{}", "x".repeat(64_000), (0..12).map(level).collect::<String>());
    assert_mentions(&refusal("a.yaml", text, &[]), &["aliases", "limit of 2000000 values"]);
    assert_mentions(&refusal("a.yaml", "a: &a [*a]", &[]), &["its own anchor"]);
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_refused() {
    let bomb = archive("xl/sharedStrings.xml", &vec![b' '; limits::MEGABYTE as usize], 129);
    assert_mentions(&refusal("a.xlsx", bomb, &[]), &["limit of 128 MiB unpacked"]);
    let formats = archive("xl/styles.xml", &b"<xf/>".repeat(1_000), 501);
    assert_mentions(&refusal("a.xlsx", formats, &[]), &["limit of 500000 entries"]);
}

#[test]
fn repeats_cannot_multiply_an_ods_sheet() {
    let sheet = |rows: u32, columns: u32, text: &str| {
        let cell = format!(
            r#"<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">{text}</table:table-cell>"#
        );
        let xml = format!(
            r#"<table:table><table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row></table:table>"#
        );
        refusal("a.ods", archive("content.xml", xml.as_bytes(), 1), &[])
    };
    assert_mentions(&sheet(1_000_000, 90, "x"), &["limit of 4000000 cells"]);
    assert_mentions(&sheet(10_000, 90, r#"<text:s text:c="30000"/>"#), &["limit of 128 MiB"]);
}

#[test]
fn a_far_cell_cannot_stretch_an_xls_sheet() {
    let number_at_last_cell = [[0x03, 0x02, 14, 0, 0xff, 0xff, 0xff, 0].as_slice(), &[0; 10]].concat();
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&number_at_last_cell).unwrap();
    assert_mentions(&refusal("a.xls", file.into_inner().into_inner(), &[]), &["limit of 4000000 cells"]);
}

#[test]
fn a_far_cell_costs_an_xlsx_sheet_nothing() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, [["name", "every", "duration"], ["A", "1 week", "1 h"]]).unwrap();
    sheet.write(1_048_575, 16_383, "stray").unwrap();
    assert_eq!(names(&read("a.xlsx", workbook.save_to_buffer().unwrap(), &[])), ["A"]);
}

#[test]
fn too_many_tasks_are_refused_and_too_many_faults_are_counted() {
    let table = |rows: usize| {
        format!("name,every,duration\n{}", (0..rows).map(|row| format!("T{row},x,1 h\n")).collect::<String>())
    };
    assert_mentions(&refusal("a.csv", table(10_001), &[]), &["10001 tasks", "limit of 10000"]);
    assert_mentions(&refusal("a.csv", table(1_200), &[]), &["1200 faults", "and 200 more"]);
}

#[test]
fn numbers_past_their_limits_are_refused() {
    let cases = [
        ("every: 1 min", "limit of 100000"),
        ("every: 1 h, count: 100001", "limit of 100000"),
        ("every: 10 years, count: 101", "limit of 1000 years"),
        ("every: 1 day, failure_cost: 1e16", "limit of 1e15"),
        ("every: 1 day, failure_cost: .nan", "not a number"),
        ("every: 1 day, weibull: {scale: 1 day, shape: 101}", "0.01 to 100"),
        ("every: 1 day, tolerance: 100%", "less than 100%"),
        (&format!("every: {} h", "1".repeat(501)), "limit of 500 characters"),
    ];
    for (keys, limit) in cases {
        assert_mentions(&refusal("a.yaml", one_task(keys), &[]), &[limit]);
    }
}
