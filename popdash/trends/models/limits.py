"""What a model says when the history is too thin for it."""


class TooLittleHistory(ValueError):
    def __init__(self, years_needed: int) -> None:
        super().__init__(f"This model needs figures for at least {years_needed} years.")
        self.years_needed = years_needed
