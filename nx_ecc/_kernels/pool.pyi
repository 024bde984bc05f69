from typing import final

@final
class Pool:
    def __init__(self) -> None: ...
