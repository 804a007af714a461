//! A session as PulseView saves it: a zip file with a description and the raw samples.

use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read};

use panel_spec::__private::quantity::{Hertz, Scale};
use zip::ZipArchive;

use super::channels::Channel;
use super::probes::Sample;
use super::sheet::SECOND;
use super::{Nanos, Probes};
use crate::error::{Error, error};

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

/// A zip file has to be read from its end, so all of it is held in memory.
const MAX_FILE: u64 = 32 << 20;
/// The most bytes of samples, once they are unpacked.
const MAX_SAMPLES: u64 = 1 << 30;
const MAX_METADATA: u64 = 64 << 10;
/// The most bytes of one sample, which has a bit for each channel.
const MAX_UNIT: usize = 16;

type Archive = ZipArchive<Cursor<Vec<u8>>>;

fn damaged(cause: zip::result::ZipError) -> Error {
    error!("this is not a whole sigrok session: {cause}")
}

pub(super) fn read(file: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), Error> {
    let mut bytes = Vec::new();
    if file.take(MAX_FILE + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE {
        return Err(
            error!("it is larger than the limit of {MAX_FILE} bytes").help("export it as VCD")
        );
    }
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut metadata = String::new();
    archive
        .by_name("metadata")
        .map_err(damaged)?
        .take(MAX_METADATA)
        .read_to_string(&mut metadata)?;
    let pairs = || {
        metadata
            .lines()
            .filter_map(|line| line.split_once('='))
            .map(|(key, value)| (key.trim(), value.trim()))
    };
    let value = |wanted: &str| pairs().find(|(key, _)| *key == wanted).map(|(_, value)| value);
    let lacks = |key: &str| {
        error!("the session has no `{key}` for logic channels").help("export it as CSV")
    };
    let rate = value("samplerate").and_then(|it| Hertz::UNIT.parse(it).ok().or(it.parse().ok()));
    let rate_hz = i128::from(rate.filter(|&hertz| hertz > 0).ok_or_else(|| lacks("samplerate"))?);
    let unit =
        value("unitsize").and_then(|it| it.parse().ok()).filter(|it| (1..=MAX_UNIT).contains(it));
    let unit: usize = unit.ok_or_else(|| lacks("unitsize"))?;
    for (key, name) in pairs() {
        let number = key.strip_prefix("probe").and_then(|it| it.parse::<u8>().ok());
        if let Some(number) = number.filter(|&it| (1..=unit * 8).contains(&it.into())) {
            probes.offer(&Channel { key: &[number - 1], path: name, width: 1, bits: None });
        }
    }
    probes.period = (SECOND / rate_hz) as Nanos;
    let bits: Vec<_> =
        probes.connect()?.into_iter().map(|(signal, tap)| (signal, tap.key[0])).collect();
    let (mut count, mut last) = (0, None);
    let time = |count: i128| (count * SECOND / rate_hz).try_into().unwrap_or(Nanos::MAX);
    for name in chunks(&mut archive, value("capturefile").ok_or_else(|| lacks("capturefile"))?)? {
        let chunk = archive.by_name(&name).map_err(damaged)?;
        let size = chunk.size();
        let mut chunk = BufReader::new(chunk.take(size));
        while let Some(sample) = next_sample(&mut chunk, unit)? {
            if last.replace(sample) != Some(sample) {
                probes.advance(time(count))?;
                for &(signal, bit) in &bits {
                    probes.sample(
                        signal,
                        if sample >> bit & 1 == 1 { Sample::High } else { Sample::Low },
                    )?;
                }
            }
            count += 1;
        }
    }
    probes.advance(time((count - 1).max(0)))
}

/// The files of samples, in their order. The first version of the format has only one.
fn chunks(archive: &mut Archive, stem: &str) -> Result<Vec<String>, Error> {
    let numbered = (1..).map(|number| format!("{stem}-{number}"));
    let mut names: Vec<_> =
        numbered.take_while(|it| archive.index_for_name(it).is_some()).collect();
    if names.is_empty() {
        names.push(stem.into());
    }
    let mut total = 0u64;
    for name in &names {
        total = total.saturating_add(archive.by_name(name).map_err(damaged)?.size());
    }
    if total > MAX_SAMPLES {
        return Err(error!("its samples are over the limit of {MAX_SAMPLES} bytes")
            .help("export it as VCD"));
    }
    Ok(names)
}

fn next_sample(chunk: &mut impl BufRead, unit: usize) -> Result<Option<u128>, Error> {
    if chunk.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut bytes = [0; MAX_UNIT];
    match chunk.read_exact(&mut bytes[..unit]) {
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            Err(Error::new("the last sample is cut short"))
        }
        other => Ok(other.map(|()| Some(u128::from_le_bytes(bytes)))?),
    }
}
