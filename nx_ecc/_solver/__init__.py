"""Algorithms put together from the kernels. Like them, they see vertex numbers and no labels."""
