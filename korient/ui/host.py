"""What a visit needs from the place where it runs."""

from collections.abc import Callable
from typing import Any, Protocol, TypeVarTuple

from korient.engine.slow import T
from korient.exports.job import Exported, ExportJob
from korient.exports.request import ExportRequest

Frame = dict[str, Any]
Arguments = TypeVarTuple("Arguments")


class Host(Protocol):
    """The place where a visit runs: a server, or a browser's worker."""

    def send(self, frame: Frame) -> None: ...

    async def call(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """Run slow work that cannot pause, without holding up any other visitor.

        It may run in another process, so all that goes in and out must be picklable.
        """

    async def fetch_the_rest(self) -> None:
        """A site starts without the libraries that only some files and layouts need."""

    async def until_idle(self) -> None:
        """Background work waits here before each slice, so that steps come first."""

    def can_write(self, request: ExportRequest) -> bool: ...

    def expect_export(self) -> None:
        """The dialog has opened, so there is time to get ready."""

    async def export(self, job: ExportJob, watch: Callable[[int], None]) -> Exported: ...
