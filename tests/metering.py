"""Watches the work that a call counts. Unlike its time, that is the same on every run."""

import _thread

from nx_ecc._core import run
from nx_ecc._core.meter import Meter


class Watch:
    """Makes every poll of every meter a heartbeat, and presses Ctrl-C at the first from `press_at` on."""

    def __init__(self, monkeypatch, press_at=None):
        self.pressed_at = None
        self._press_at, self._meters, self._longest = press_at, [], 0
        monkeypatch.setattr(run, "Meter", self._new_meter)

    @property
    def work(self):
        return sum(meter.work for meter, _ in self._meters)

    @property
    def longest_without_a_poll(self):
        return max(self._longest, *(meter.work - polled[0] for meter, polled in self._meters))

    def _new_meter(self, switch, deadline, beat_seconds, heartbeat):
        assert beat_seconds <= 0.1, "Ctrl-C would wait this long"

        def beat(done):
            self._longest, polled[0] = max(self._longest, meter.work - polled[0]), meter.work
            if self._press_at is not None and self.work >= self._press_at:
                self._press_at, self.pressed_at = None, self.work
                _thread.interrupt_main()
            if heartbeat is not None:
                heartbeat(done)

        meter, polled = Meter(switch, deadline, 0, beat), [0]
        self._meters.append((meter, polled))
        return meter
