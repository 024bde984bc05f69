from typing import final

@final
class CliqueWalk: ...
