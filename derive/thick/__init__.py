"""Coils of rectangular section: `neumann` integrates them exactly, `section` averages the two-circle series."""
