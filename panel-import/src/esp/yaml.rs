//! A YAML file as settings, each under its dotted path. An alias is not expanded.

use yaml_rust2::parser::{Event, Parser};

use crate::error::{Error, error};
use crate::limit;
use crate::settings::{Setting, Settings};

const MAX_PATH_BYTES: usize = 256;
const MAX_VALUES: usize = 100_000;

/// A list or a mapping that has not ended yet.
enum Open {
    List {
        index: usize,
    },
    /// With the key whose value comes next.
    Mapping {
        key: Option<String>,
    },
}

fn path(open: &[Open]) -> String {
    let step = |open: &Open| match open {
        Open::List { index } => index.to_string(),
        Open::Mapping { key } => key.clone().unwrap_or_default(),
    };
    open.iter().map(step).collect::<Vec<_>>().join(".")
}

pub(super) fn read(text: &str) -> Result<Settings, Error> {
    limit::check_size(text.len())?;
    let (mut parser, mut open, mut all) =
        (Parser::new_from_str(text), Vec::new(), Settings::default());
    for _ in 0..MAX_VALUES {
        let (event, mark) = parser.next_token().map_err(|error| {
            error!("it is not YAML: {}", error.info()).at_line(error.marker().line())
        })?;
        let line = mark.line();
        let text = match (event, open.last_mut()) {
            (Event::StreamEnd, _) => return Ok(all),
            (Event::Scalar(text, ..), Some(Open::Mapping { key: key @ None })) => {
                *key = Some(text);
                if path(&open).len() > MAX_PATH_BYTES {
                    return Err(
                        error!("its keys are over {MAX_PATH_BYTES} bytes long").at_line(line)
                    );
                }
                continue;
            }
            (Event::Scalar(text, _, _, None), _) => Some(Ok(text)),
            (Event::Scalar(.., Some(tag)), _) => {
                Some(Err(error!("the value of `!{}` is not in this file", tag.suffix)))
            }
            (Event::Alias(_), _) => Some(Err(Error::new("an alias is not read: write its value"))),
            (Event::SequenceEnd | Event::MappingEnd, _) => {
                open.pop();
                None
            }
            (start @ (Event::SequenceStart(..) | Event::MappingStart(..)), _) => {
                limit::check_depth(open.len() + 1, "lists and mappings")
                    .map_err(|it| it.at_line(line))?;
                let is_list = matches!(start, Event::SequenceStart(..));
                open.push(if is_list {
                    Open::List { index: 0 }
                } else {
                    Open::Mapping { key: None }
                });
                continue;
            }
            _ => continue,
        };
        if let Some(text) = text {
            all.add(path(&open), Setting { line, text })?;
        }
        match open.last_mut() {
            Some(Open::List { index }) => *index += 1,
            Some(Open::Mapping { key }) => *key = None,
            None => {}
        }
    }
    Err(error!("it has more keys and values than the limit of {MAX_VALUES}"))
}
