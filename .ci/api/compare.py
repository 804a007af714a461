"""Fails if a crate no longer makes a promise of its baseline."""

import argparse
import json
import sys
import tomllib
from pathlib import Path

from promises import Crate, of_features


def promises(document, manifest, earlier=()):
    features = of_features(tomllib.loads(manifest.read_text()))
    return Crate(json.loads(document.read_text()), earlier).promises() | features


def report(broken, added):
    """Each broken promise, and what is now said of the same item."""
    subject = lambda line: line.split(" ")[0]
    for line in sorted(broken):
        print(f"- {line}")
    subjects = set(map(subject, broken))
    for line in sorted(added):
        if subject(line) in subjects:
            print(f"+ {line}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--record", action="store_true", help="write the baseline instead")
    parser.add_argument("baseline", type=Path)
    parser.add_argument("document", type=Path, help="rustdoc's JSON, with the hidden items")
    parser.add_argument("manifest", type=Path)
    arguments = parser.parse_args()
    baseline = arguments.baseline

    if arguments.record:
        lines = sorted(promises(arguments.document, arguments.manifest))
        draft = baseline.with_suffix(".draft")
        draft.write_text("".join(f"{line}\n" for line in lines))
        draft.replace(baseline)
        return 0

    earlier = set(baseline.read_text().splitlines())
    now = promises(arguments.document, arguments.manifest, earlier)
    broken = earlier - now
    report(broken, now - earlier)
    print(f"{baseline.stem}: {len(broken)} of {len(earlier)} promises are broken")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
