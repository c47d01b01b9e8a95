"""Statistical models of fertility, mortality and migration, on plain arrays."""
