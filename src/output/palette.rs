//! The colours that the workbook and the page share.

pub(super) const PAPER: u32 = 0xFFFFFF;
pub(super) const INK: u32 = 0x1C2733;
pub(super) const MUTED: u32 = 0x5B6673;
pub(super) const RULE: u32 = 0xDDE2E8;
pub(super) const ACCENT: u32 = 0x1F5FA8;
pub(super) const WINDOW: u32 = 0xCFE0F4;
pub(super) const STOP: u32 = 0xF6C98A;
pub(super) const SHUTDOWN: u32 = 0xA5DBC5;
pub(super) const BLACKOUT: u32 = 0xB9BFC7;
pub(super) const CHOSEN: u32 = 0xFFF3D6;
pub(super) const WARNING: u32 = 0xA8480A;

/// The colour of a chart's series. Neighbours stay apart for colour-blind readers.
pub(super) fn series(position: usize) -> u32 {
    let colours = [ACCENT, 0xD9700A, 0x1B8A6B, 0xA04F96, MUTED];
    colours[position % colours.len()]
}
