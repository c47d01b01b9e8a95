"""Models fitted to history. Arrays in, arrays out; statsmodels is imported only where it is used."""
