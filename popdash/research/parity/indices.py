"""How the indices of the marriage and parity table are named and written, and which rates have sliders."""

from dataclasses import dataclass

from popdash.language import N_


@dataclass(frozen=True)
class Index:
    label: str
    decimals: int = 2
    is_share: bool = False
    is_age: bool = False

    @property
    def scale(self) -> int:
        return 100 if self.is_share else 1


PARITY_INDICES = {
    "pap": Index(N_("Children per woman (PAP)")),
    "mpap": Index(N_("Children per married woman (MPAP)")),
    "pnm": Index(N_("Never married at 50, %"), 1, is_share=True),
    "childless": Index(N_("Childless at the end, %"), 1, is_share=True),
    "smam": Index(N_("Age at first marriage (Suga’s formula)"), 1, is_age=True),
    "smam_trapezoid": Index(N_("Age at first marriage (trapezoid)"), 1, is_age=True),
    "smac1": Index(N_("Age at first birth (Suga’s formula)"), 1, is_age=True),
    "smac1_trapezoid": Index(N_("Age at first birth (trapezoid)"), 1, is_age=True),
    "pap1": Index(N_("PAP from families of one")),
    "pap2": Index(N_("PAP from families of two")),
    "pap3": Index(N_("PAP from families of three")),
    "pap4": Index(N_("PAP from families of four or more")),
    "tfr": Index(N_("Total fertility rate (TFR)")),
    "tfr_pap": Index(N_("TFR divided by PAP")),
}
PARITY_RATES = {
    "parity_marriage": N_("First marriages, % change"),
    "parity_birth1": N_("First births, % change"),
    "parity_birth2": N_("Second births, % change"),
    "parity_birth3": N_("Third births, % change"),
    "parity_birth4": N_("Fourth births, % change"),
}
