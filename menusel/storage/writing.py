"""Writing files so that a failure leaves the old ones as they were."""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from menusel.planning.model.errors import InputError


def write_all(files: Mapping[Path, bytes]) -> None:
    """None takes its place until all are on the disk."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}") for path in files}
    try:
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("wb") as draft:
                if path.is_file():
                    shutil.copymode(path, drafts[path])
                draft.write(data)
                draft.flush()
                os.fsync(draft.fileno())
        for path in files:
            drafts[path].replace(path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written: {error.strerror}. Make room, or choose another folder."
        ) from None
    finally:
        for draft_path in drafts.values():
            with suppress(OSError):
                draft_path.unlink()
