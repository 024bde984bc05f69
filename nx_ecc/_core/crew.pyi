from typing import final

from .meter import Meter

@final
class Crew:
    def serve(self, meter: Meter) -> None: ...
    def dismiss(self) -> None: ...
