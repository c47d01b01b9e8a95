"""The UN's files on disk: downloaded once, and checked each time."""

import hashlib
from functools import partial
from pathlib import Path

from filelock import FileLock

from popdash.errors import InputError
from popdash.fetching.download import BadReply, Server
from popdash.fetching.progress import Display

SHA256 = {
    "UNlocations.txt": "9d8cc77383c4dbd368a4c2cbbeeeff9dfc7037ace7c8ecb709ff17a0786be6eb",
    "e01dt.rda": "dc4d15e14b734a3d208eb29ea0dabfdf4a900ef552acf7b41829a62cf862e2ba",
    "e0proj1dt.rda": "5b968479ec6ec2a202ac77e49ef9191485833f3d24d4c04b15bbc16f310f8029",
    "mig1dt.rda": "88fa78f6b23c4e18af7716ac7b1ec84bea0f191fac958c066ef48ed6fae97db9",
    "migproj1dt.rda": "62418fb608d8240a1f41baef874be2a019f91763024f7a734b220d4ecb3ce972",
    "migprojAge5dt.rda": "4a62959f5039ff4f39bf70028b4dcad513feeb61da19161d3cb3f06327e46a8b",
    "misc1dt.rda": "bde4c18dd0d9e0d615745ea31100f4f9a19740e46c6fac167b0a385df8895252",
    "miscproj1dt.rda": "36072bac3e2b4af22bddf9f69009979d9a8ab8d43179b5c826952d0cd614c1c5",
    "mx5dt.rda": "30a58cd3030eebdff5c72c4dbdfa7c4d10a1da6b776652f09f1f0e3ca61d457c",
    "percentASFR5dt.rda": "77159a855bde6c039df33b196d1458c60c54da13da279b8386f86237e620cb1a",
    "popAge5dt.rda": "def756fd8119b0cf3130905f267606fdcccc34e3170de93fb5e202d00ec9e86a",
    "popproj1dt.rda": "6c9e4b97ee6bdbb9e704c0c7bc4f65e04bc71f9c91d7561d4021afa14bb5397e",
    "popprojAge5dt.rda": "7281d7501e193418cbdd6451648c362fe12065caf8695aa794ceb0acfb0dd6fc",
    "sexRatio1dt.rda": "88bab48c8c80e8116ba53b967e2965dcfbeaef458b33ecd44067d54cb23bebe8",
    "tfr1dt.rda": "b48ae026ccf489892c69564bc243a1535464085e5801eea13584c62ea7a89fa9",
    "tfrproj1dt.rda": "e8ddfe823843ffd90e9a610fe66ae8f925477c762e6efad8e5426e1cdefbc5e3",
}
"""Of the files at `sources.UN_COMMIT`."""
_LOCK_SECONDS = 10


def download_all(server: Server, folder: Path, display: Display) -> None:
    """Only a whole, checked file ever has its name in `folder`, so an interrupted run goes on from there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        missing = [name for name in SHA256 if not _is_there(folder / name)]
        for name in display.each("Downloading", missing):
            _keep(folder / name, server.get(name, partial(_checked, name)))
    except OSError as error:
        raise InputError(
            f"The data folder cannot be written to: {(error.strerror or 'it is locked').lower()}."
        ) from None


def _is_there(path: Path) -> bool:
    return path.is_file() and _is_right(path.name, path.read_bytes())


def _is_right(name: str, content: bytes) -> bool:
    return hashlib.sha256(content).hexdigest() == SHA256[name]


def _checked(name: str, content: bytes) -> bytes:
    if not _is_right(name, content):
        raise BadReply("its checksum is not that of the UN’s file")
    return content


def _keep(path: Path, content: bytes) -> None:
    # One name, under a lock: what a killed run leaves behind is replaced by the next.
    unfinished = path.with_name("unfinished")
    with FileLock(path.parent.with_suffix(".lock"), timeout=_LOCK_SECONDS):
        try:
            unfinished.write_bytes(content)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
