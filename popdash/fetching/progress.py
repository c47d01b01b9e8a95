"""Telling the operator how far a fetch has come, on standard error."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

T = TypeVar("T")


class Display(Progress):
    """Bars on a terminal, and a line for each step in a log."""

    def __init__(self) -> None:
        console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)
        columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
        super().__init__(*columns, console=console, redirect_stdout=False, transient=True)

    def start(self) -> None:
        if self.console.is_terminal:
            super().start()

    def stop(self) -> None:
        if self.console.is_terminal:
            super().stop()

    def say(self, line: str) -> None:
        self.console.print(line)

    def each(self, verb: str, items: Sequence[T]) -> Iterator[T]:
        task = self.add_task(verb, total=len(items))
        for done, item in enumerate(items):
            self.update(task, description=f"{verb} {item}", completed=done)
            if not self.console.is_terminal:
                self.say(f"{verb} {item} ({done + 1}/{len(items)})")
            yield item
        self.remove_task(task)
