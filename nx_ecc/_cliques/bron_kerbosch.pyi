from typing import final

@final
class BronKerbosch: ...
