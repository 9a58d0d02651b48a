import pathlib
import subprocess

import pytest

import superconv


@pytest.fixture(autouse=True)
def silent_and_elsewhere(tmp_path, monkeypatch, capfd):
    """Every test runs in an empty folder, and the library must print nothing."""
    monkeypatch.chdir(tmp_path)
    yield
    assert capfd.readouterr() == ("", "")


@pytest.fixture
def command():
    """Runs the command that the package brings, and returns what it prints."""

    def run(line):
        words = [pathlib.Path(superconv.__file__).with_name("superconv"), *line.split()]
        return subprocess.run(words, capture_output=True, check=True).stdout

    return run
