#!/usr/bin/env python3
"""Measures `agreement` under the rule file while-small on one core, beside PLT Redex."""

from agreement import compare

if __name__ == "__main__":
    compare(__doc__, "Redex", "--rules", "while-small")
