"""The server's settings, from `POPDASH_*` environment variables."""

from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from popdash.errors import InputError, quoted


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="POPDASH_", frozen=True)

    cache_mb: int = Field(default=64, ge=0, le=65_536, description="Memory for cached results; 0 turns the cache off.")


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        problem = error.errors()[0]
        name = f"POPDASH_{problem['loc'][0]}".upper()
        raise InputError(f"Cannot use {name}={quoted(problem['input'])}: {problem['msg'].lower()}.") from None
