//! The table that `i2cdump` prints.

use panel_import::error::{Error, error};
use panel_spec::internal::model::Dump;

const CELLS: usize = 16;

/// Rows are `20: 00 05 ...`. A cell is `XX` where the read failed, and blank outside a range.
pub(super) fn parse(text: &str, address: u8) -> Result<Dump, Error> {
    let mut dump = Dump([None; 256]);
    let mut seen = Vec::new();
    for (index, line) in text.lines().enumerate() {
        if let Some((register, value)) = single(line) {
            dump.0[usize::from(register)] = Some(value);
            seen.push(register.into());
            continue;
        }
        let Some((first, cells)) = row(line) else { continue };
        let at = |error: Error| error.at_line(index + 1);
        if seen.contains(&first) {
            return Err(at(error!("the row {first:02x} comes again: give one dump")));
        }
        seen.push(first);
        read_row(&mut dump, first, cells).map_err(at)?;
    }
    if seen.is_empty() {
        return Err(error!(
            "no row of an i2cdump is here: run `i2cdump -f -y BUS {address:#04x} b`"
        ));
    }
    if dump.0.iter().all(Option::is_none) {
        return Err(Error::new(
            "no register could be read: check the address, and that EN is high",
        ));
    }
    Ok(dump)
}

fn read_row(dump: &mut Dump, first: usize, cells: &str) -> Result<(), Error> {
    // Each cell has three columns, and the text after the last one is the bytes as characters.
    let characters: Vec<_> = cells.chars().take(3 * CELLS).collect();
    for (index, columns) in characters.chunks(3).enumerate() {
        let cell: String = columns.iter().collect();
        dump.0[first + index] = match (cell.trim(), cell.strip_prefix(' ').and_then(byte)) {
            ("" | "XX", _) => None,
            (_, Some(value)) => Some(value),
            (other, None) => {
                return Err(error!(
                    "`{other}` is not a byte: dump in the mode `b`, and keep the spaces"
                ));
            }
        };
    }
    Ok(())
}

fn byte(digits: &str) -> Option<u8> {
    let is_hex = digits.len() == 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| is_hex)
}

/// A line with one register, as Linux's regmap prints it: `0a: 84`.
fn single(line: &str) -> Option<(u8, u8)> {
    let (register, value) = line.trim().split_once(": ")?;
    byte(register).zip(byte(value))
}

/// The first register of a row, and the text after its colon.
fn row(line: &str) -> Option<(usize, &str)> {
    let (label, cells) = line.trim_start().split_once(':')?;
    let first = usize::from(byte(label)?);
    (first % CELLS == 0 && cells.starts_with(' ')).then_some((first, cells))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn a_cell_counts_by_its_column() {
        let dump = parse("     0  1  2  3\n10:       2a XX 05\n", 0x2C).unwrap();
        let values = [0x10, 0x12, 0x13, 0x14].map(|register| dump.get(register));
        assert_eq!(values, [None, Some(0x2A), None, Some(5)]);
    }

    #[test]
    fn a_dump_of_words_is_refused() {
        let error = parse("00: 3835 4938 5349", 0x2C).err().unwrap();
        assert!(error.to_string().starts_with("line 1: `35` is not a byte"), "{error}");
    }
}
