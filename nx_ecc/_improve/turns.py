"""Whether passes or local search should run next."""

SWITCH = 2  # the other's rate is an old one, and changing over has a price
FIRST_FALL = 4  # the search is first tried once passes have fallen to this part of their first rate


class Turns:
    """Goes by the cliques that each saved for its work when it last ran. Passes come first."""

    def __init__(self, least_rate: float, with_passes: bool) -> None:
        """Passes that fall below `least_rate` get no further turn."""
        self.is_for_passes = self.may_change = with_passes
        self._least, self._by_passes, self._to_beat = least_rate, 0.0, -1.0

    def record(self, saved: int, work: int) -> None:
        rate = saved / max(work, 1)
        if self.is_for_passes:
            self._to_beat = rate / FIRST_FALL if self._to_beat < 0 else self._to_beat
            self._by_passes, self.may_change = rate, rate > self._least
            self.is_for_passes = self.may_change and rate > self._to_beat
        else:
            self._to_beat = rate / SWITCH
            self.is_for_passes = self.may_change and rate < self._by_passes / SWITCH
