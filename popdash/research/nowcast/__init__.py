"""This year's TFR, from monthly births."""
