"""What every algorithm rests on: types, `Rows`, bitsets, the meter, threads and the clock."""
