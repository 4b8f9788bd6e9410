"""The input of `coatom quantum`: CSS codes, and the circuits and error models of Stim."""
