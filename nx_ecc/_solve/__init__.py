"""The default cover, and one anytime driver for every objective."""
