"""If past trends continue: a model's fit, its backtest, and applying it."""
