"""The one place where users' text files are decoded."""

from pathlib import Path

__all__ = ["read_text"]


def read_text(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig")
