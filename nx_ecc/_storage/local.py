"""A file or a folder that this machine has mounted."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

from .place import Place, Sizes


class LocalPlace(Place):
    @property
    def name(self) -> str:
        return self.path

    @property
    def identity(self) -> str:
        return Path(os.path.realpath(self.path)).as_posix()

    def at(self, path: str) -> Place:
        return LocalPlace(path)

    def exists(self) -> bool:
        return os.path.exists(self.path)

    def is_folder(self) -> bool:
        return os.path.isdir(self.path)

    def files(self, may_enter: Callable[[str], bool] = lambda _: True) -> Sizes:
        """Links are followed. A broken one counts as a file that is not empty, so that reading it fails."""
        found, entered = Sizes(), [("", [self.identity])] * self.is_folder()
        while entered:
            within, above = entered.pop()
            with (folder := self / within).naming("list"), os.scandir(folder.path) as entries:
                for entry in entries:
                    name = within + entry.name
                    if not entry.is_dir():
                        found[name] = entry.stat().st_size if entry.is_file() else 1
                    elif not may_enter(name):
                        found[f"{name}/"] = 0
                    elif (identity := (self / name).identity) not in above:
                        entered.append((f"{name}/", [*above, identity]))
        return found

    def open(self) -> IO[bytes]:
        with self.naming("read"):
            return open(self.path, "rb")

    def make_folder(self) -> None:
        with self.parent.naming("write in"):
            Path(self.path).mkdir(exist_ok=True)

    def write(self, fill: Callable[[IO[bytes]], object]) -> None:
        temporary = self._temporary()
        with self.parent.naming("write in"):
            with open(temporary, "wb") as file:
                fill(file)
            os.replace(temporary, self.path)

    def delete(self, names: list[str]) -> None:
        with self.naming("delete files in"):
            for name in names:
                Path(self.path, name).unlink(missing_ok=True)

    def delete_folder(self) -> None:
        """It is renamed first, so that nothing more can be written into it."""
        with self.naming("delete"), suppress(FileNotFoundError):
            os.rename(self.path, closed := f"{self.path}-closed")
            shutil.rmtree(closed)
