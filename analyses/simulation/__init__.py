"""A simulated sea and fleet, whose truth is known."""
