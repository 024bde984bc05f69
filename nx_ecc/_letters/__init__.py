"""From the results of pairwise tests to the graph of the pairs that do not differ."""
