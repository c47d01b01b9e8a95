"""The server's settings, from `POPDASH_*` environment variables."""

import re
from typing import Annotated

from pydantic import Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from popdash.errors import InputError, quoted

_SITE = re.compile(r"\*|https?://(\*\.)?[a-z0-9.-]+(:(\d+|\*))?/?", re.IGNORECASE)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="POPDASH_", frozen=True)

    cache_mb: int = Field(default=64, ge=0, le=65_536, description="Memory for cached results; 0 turns the cache off.")
    frame_ancestors: Annotated[tuple[str, ...], NoDecode] = Field(
        default=("*",), description="Sites that may frame /embed."
    )

    @field_validator("frame_ancestors", mode="before")
    @classmethod
    def _sites(cls, value: str | tuple[str, ...]) -> tuple[str, ...]:
        sites = value.replace(",", " ").split() if isinstance(value, str) else value
        if not all(_SITE.fullmatch(site) for site in sites):
            raise ValueError("give sites such as https://www.example.gov, or * for all")
        return tuple(site.rstrip("/") for site in sites)


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        problem = error.errors()[0]
        name = f"POPDASH_{problem['loc'][0]}".upper()
        raise InputError(
            f"Cannot use {name}={quoted(problem['input'])}: {problem['msg'].lower().removeprefix('value error, ')}."
        ) from None
