//! A session as PulseView saves it: a zip file with a description and the raw samples.

use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read};

use panel_spec::internal::quantity::{Hertz, Scale};
use zip::ZipArchive;

use super::channels::Channel;
use super::probes::Sample;
use super::sheet::SECOND;
use super::{Nanos, Probes};
use panel_import::error::{Error, error};

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

/// A zip file has to be read from its end, so all of it is held in memory.
const MAX_FILE: u64 = 32 << 20;
/// The most bytes of samples, once they are unpacked.
const MAX_SAMPLES: u64 = 1 << 30;
const MAX_METADATA: u64 = 64 << 10;
/// The most bytes of one logic sample, which has a bit for each channel.
const MAX_UNIT: usize = 16;

type Archive = ZipArchive<Cursor<Vec<u8>>>;

/// How a channel's value is held in a sample.
#[derive(Clone, Copy)]
enum Encoding {
    Bit(usize),
    /// The whole sample is an `f32`.
    Volts,
}

impl Encoding {
    fn decode(self, sample: u128) -> Sample {
        match self {
            Self::Bit(bit) if sample >> bit & 1 == 1 => Sample::High,
            Self::Bit(_) => Sample::Low,
            Self::Volts => match f32::from_bits(sample as u32) {
                volts if volts.is_finite() => Sample::Volts(volts.into()),
                _ => Sample::Unknown,
            },
        }
    }
}

/// A series of samples. The logic channels share one, and each analogue channel has its own.
struct Stream {
    /// The files of the archive, in their order.
    chunks: Vec<String>,
    bytes: u64,
    sample_bytes: usize,
    /// The index of each signal that is in it.
    signals: Vec<(usize, Encoding)>,
}

/// The session's description.
struct Metadata(String);

impl Metadata {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.0.lines().filter_map(|line| line.split_once('='));
        pairs.map(|(key, value)| (key.trim(), value.trim()))
    }

    fn value<'a, T>(&'a self, key: &str, parse: impl Fn(&'a str) -> Option<T>) -> Result<T, Error> {
        let value = self.pairs().find(|(it, _)| *it == key).and_then(|(_, value)| parse(value));
        value.ok_or_else(|| error!("the session has no valid `{key}`").help("export it as CSV"))
    }
}

/// The number of a channel, from a key such as `probe1` or `analog9`.
fn number(key: &str, kind: &str) -> Option<usize> {
    key.strip_prefix(kind)?.parse().ok()
}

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
    let mut metadata = Metadata(String::new());
    let file = archive.by_name("metadata").map_err(damaged)?;
    file.take(MAX_METADATA).read_to_string(&mut metadata.0)?;
    let rate_hz = i128::from(metadata.value("samplerate", |it| {
        Hertz::UNIT.parse(it).ok().or(it.parse().ok()).filter(|&hertz| hertz > 0)
    })?);
    probes.period = (SECOND / rate_hz) as Nanos;
    let time = |index: u64| (i128::from(index) * SECOND / rate_hz).try_into().unwrap_or(Nanos::MAX);

    let mut streams = streams(&mut archive, &metadata, probes)?;
    if streams.iter().fold(0u64, |sum, it| sum.saturating_add(it.bytes)) > MAX_SAMPLES {
        return Err(error!("its samples are over the limit of {MAX_SAMPLES} bytes")
            .help("export it as VCD"));
    }
    // The longest comes last, since the capture ends with it.
    streams.sort_by_key(Stream::len);
    let longest = streams.last().map_or(0, Stream::len);
    for stream in &streams {
        probes.rewind();
        stream.play(&mut archive, time, probes)?;
        probes.advance(time(stream.len().saturating_sub(1)))?;
        for &(signal, _) in stream.signals.iter().filter(|_| stream.len() < longest) {
            probes.sample(signal, Sample::Unknown)?;
        }
    }
    Ok(())
}

/// The streams that have a signal of the sequence.
fn streams(
    archive: &mut Archive,
    metadata: &Metadata,
    probes: &mut Probes<'_>,
) -> Result<Vec<Stream>, Error> {
    for (key, name) in metadata.pairs() {
        if number(key, "probe").or(number(key, "analog")).is_some() {
            probes.offer(&Channel { key: key.as_bytes(), path: name, width: 1, bits: None });
        }
    }
    let (mut streams, mut bits) = (Vec::new(), Vec::new());
    for (signal, tap) in probes.connect()? {
        let key = String::from_utf8_lossy(&tap.key);
        if let Some(channel) = number(&key, "analog") {
            let (stem, signals) = (format!("analog-1-{channel}"), vec![(signal, Encoding::Volts)]);
            streams.push(Stream::new(archive, &stem, size_of::<f32>(), signals)?);
        }
        bits.extend(number(&key, "probe").map(|channel| (signal, channel.wrapping_sub(1))));
    }
    if let Some(highest) = bits.iter().map(|&(_, bit)| bit).max() {
        let fits = |bytes: &usize| (highest / 8 + 1..=MAX_UNIT).contains(bytes);
        let sample_bytes = metadata.value("unitsize", |it| it.parse().ok().filter(fits))?;
        let signals = bits.into_iter().map(|(signal, bit)| (signal, Encoding::Bit(bit))).collect();
        let stem = metadata.value("capturefile", Some)?;
        streams.push(Stream::new(archive, stem, sample_bytes, signals)?);
    }
    Ok(streams)
}

impl Stream {
    fn new(
        archive: &mut Archive,
        stem: &str,
        sample_bytes: usize,
        signals: Vec<(usize, Encoding)>,
    ) -> Result<Self, Error> {
        let numbered = (1..).map(|number| format!("{stem}-{number}"));
        let mut chunks: Vec<_> =
            numbered.take_while(|it| archive.index_for_name(it).is_some()).collect();
        // The first version of the format has only one file.
        if chunks.is_empty() {
            chunks.push(stem.into());
        }
        let mut bytes = 0u64;
        for name in &chunks {
            bytes = bytes.saturating_add(archive.by_name(name).map_err(damaged)?.size());
        }
        Ok(Self { chunks, bytes, sample_bytes, signals })
    }

    fn len(&self) -> u64 {
        self.bytes / self.sample_bytes as u64
    }

    /// Gives each sample to the probes. `time` is that of a sample, by its index.
    fn play(
        &self,
        archive: &mut Archive,
        time: impl Fn(u64) -> Nanos,
        probes: &mut Probes<'_>,
    ) -> Result<(), Error> {
        // A ramp starts at the last sample of a steady voltage, so a voltage that repeats counts.
        let skips_repeats = matches!(self.signals[..], [(_, Encoding::Bit(_)), ..]);
        let (mut index, mut last) = (0, None);
        for name in &self.chunks {
            let chunk = archive.by_name(name).map_err(damaged)?;
            let size = chunk.size();
            let mut chunk = BufReader::new(chunk.take(size));
            while let Some(sample) = next_sample(&mut chunk, self.sample_bytes)? {
                if !skips_repeats || last.replace(sample) != Some(sample) {
                    probes.advance(time(index))?;
                    for &(signal, encoding) in &self.signals {
                        probes.sample(signal, encoding.decode(sample))?;
                    }
                }
                index += 1;
            }
        }
        Ok(())
    }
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
