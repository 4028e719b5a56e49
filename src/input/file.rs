//! Opens a file as what its content shows it to be, since exports often bear the wrong extension.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::fault::{Fault, Place};
use super::log::Log;
use super::node::Node;
use super::table::{self, Book, Hints};
use super::{limits, text, yaml};

pub(super) enum Document {
    /// YAML or JSON.
    Keys(Node),
    Tables(Book),
}

pub(super) fn open(path: &Path, hints: &Hints, log: &Log) -> Result<Document, Fault> {
    let name = path.display().to_string();
    let bytes = read(path).map_err(|error| Fault::new(&Place::whole(&*name), unreadable(path, &error)))?;
    log.files.borrow_mut().push(path.to_owned());
    interpret(&name, &bytes, hints, log)
}

pub(super) fn interpret(name: &str, bytes: &[u8], hints: &Hints, log: &Log) -> Result<Document, Fault> {
    let place = Place::whole(name);
    let refuse = |message: &str| Fault::new(&place, message);
    let check_size = |bytes: usize| {
        let limit = limits::FILE_BYTES / limits::MEGABYTE;
        let message = format!("the file is past the limit of {limit} MiB. Export only the rows and columns needed.");
        if bytes as u64 > limits::FILE_BYTES { Err(refuse(&message)) } else { Ok(()) }
    };
    check_size(bytes.len())?;
    if table::is_workbook(bytes) {
        return table::workbook(name, bytes).map(Document::Tables).map_err(|message| refuse(&message));
    }
    let decoded =
        text::decode(bytes, hints.encoding.or_else(|| hints.is_first_reading.then(|| text::first_guess(bytes))?))
            .ok_or_else(|| {
                refuse("the file is neither text nor a workbook. Give YAML, CSV, TSV, XLSX, XLSB, XLS or ODS.")
            })?;
    check_size(decoded.text.len())?;
    let opening = decoded.text.trim_start();
    if opening.is_empty() {
        return Err(refuse("the file is empty. Save or export it again."));
    }
    if ["<?xml", "<html", "<!doctype", "<table", "%pdf"].iter().any(|mark| starts_with_any_case(opening, mark)) {
        return Err(refuse(
            "the file is a web page, XML or PDF. Open it in a spreadsheet, and save it as XLSX or CSV. \
             In place of a plan's page, give its XLSX, CSV or JSON.",
        ));
    }
    if decoded.is_guess {
        let encoding = decoded.encoding;
        log.warn(format!("{name} is not UTF-8 and was read as {encoding}. If names look wrong, give --encoding."));
    }
    if is_yaml(name, opening) {
        yaml::parse(&place, &decoded.text).map(Document::Keys)
    } else {
        table::delimited(&place, &decoded).map(Document::Tables)
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unreadable(path: &Path, error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file. Check the name and the folder.".to_owned(),
        _ if path.is_dir() => "this is a folder. Give a file in it.".to_owned(),
        kind => format!("the file cannot be read ({kind}). Check that you may open it, and that no program locks it."),
    }
}

fn is_yaml(name: &str, text: &str) -> bool {
    let extension = Path::new(name).extension().unwrap_or_default();
    let lists_its_items = |line: &str| ["tasks:", "components:"].iter().any(|key| line.starts_with(key));
    match extension.to_ascii_lowercase().to_str() {
        Some("yaml" | "yml" | "json") => true,
        Some("csv" | "tsv") => false,
        _ => text.starts_with('{') || text.lines().any(lists_its_items),
    }
}

fn starts_with_any_case(text: &str, opening: &str) -> bool {
    text.get(..opening.len()).is_some_and(|own| own.eq_ignore_ascii_case(opening))
}
