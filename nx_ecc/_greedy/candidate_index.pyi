from typing import final

@final
class CandidateIndex:
    def __init__(self, count: int) -> None: ...
