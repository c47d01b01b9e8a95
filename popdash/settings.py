"""The settings, from `POPDASH_*` environment variables."""

import os
import re
from functools import lru_cache
from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from popdash.errors import InputError, quoted

_SITE = re.compile(r"\*|https?://(\*\.)?[a-z0-9.-]+(:(\d+|\*))?/?", re.IGNORECASE)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="POPDASH_", env_ignore_empty=True, frozen=True)

    data_dir: Path = Field(
        default_factory=lambda: user_data_path("popdash", appauthor=False),
        description="Where imported and fetched datasets are kept.",
    )
    store_mb: int = Field(default=1000, ge=0, le=10**7, description="Room for imported datasets.")
    uploads: bool = Field(default=True, description="Whether visitors may import data.")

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
    return _settings(tuple(os.environ.get(f"POPDASH_{name.upper()}") for name in Settings.model_fields))


@lru_cache(maxsize=1)
def _settings(_environment: tuple[str | None, ...]) -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        problem = error.errors()[0]
        name = f"POPDASH_{problem['loc'][0]}".upper()
        raise InputError(
            f"Cannot use {name}={quoted(problem['input'])}: {problem['msg'].lower().removeprefix('value error, ')}."
        ) from None
