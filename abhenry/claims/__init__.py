"""Claims: what somebody printed, what it purports to be, and the verdict that we compute."""
