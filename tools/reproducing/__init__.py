"""The parts of tools/reproduce: one module for each paper."""
