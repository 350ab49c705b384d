"""Whatever a reader does, the site gets an exception that it knows."""

import io
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from clutchlab.confined import running
from clutchlab.confined.running import BusyError, ReadingError, TooHeavyError, run_confined
from tests.installation import wait_for

READERS = """
import os, sys, time

def echo(content, *arguments):
    print("a library's chatter", flush=True)
    return {"twice": content * 2, "arguments": arguments, "none": b"", "django": "django" in sys.modules}

def environment(content):
    return dict(os.environ)

def crash(content):
    os.abort()

def leave(content):
    os._exit(0)

def hang(content):
    time.sleep(600)

def spin(content):
    while not os.path.exists(content):
        sum(range(10_000))
    return {}

def eat(content):
    return {"size": len(b"x" * (400 << 20))}

def eat_slowly(content):
    kept = b"x" * (400 << 20)
    time.sleep(600)
"""


@pytest.fixture
def read(tmp_path, monkeypatch):
    (tmp_path / "readers.py").write_text(READERS)
    monkeypatch.syspath_prepend(tmp_path)

    def run(name, file=b"", *arguments, seconds=300):
        return run_confined(f"readers.{name}", file, *arguments, memory=200 << 20, seconds=seconds)

    return run


def test_bytes_and_values_come_back_whole(read):
    content = bytes(range(256)) * 4000
    expected = {"twice": content * 2, "arguments": [1, "ї"], "none": b"", "django": False}
    assert read("echo", io.BytesIO(content), 1, "ї") == expected


def test_the_sites_passwords_are_not_passed_on(read, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "a secret")
    assert "a secret" not in read("environment").values()


@pytest.mark.parametrize("reader", ["crash", "leave"])
def test_a_crash_is_an_error_and_the_next_file_is_read(read, reader):
    with pytest.raises(ReadingError) as caught:
        read(reader, bytes(1 << 20))
    assert caught.type is ReadingError
    assert read("echo", b"a")["twice"] == b"aa"


def test_a_reader_that_hangs_is_ended(read):
    before = psutil.Process().children()
    with pytest.raises(TooHeavyError, match="time"):
        read("hang", seconds=1)
    assert psutil.Process().children() == before


def test_a_reader_gets_no_more_than_its_memory(read):
    with pytest.raises(TooHeavyError):
        read("eat")


@pytest.mark.parametrize("system", ["darwin", "win32"])
def test_memory_is_watched_where_the_system_sets_no_limit(read, tmp_path, monkeypatch, system):
    (tmp_path / "sitecustomize.py").write_text(f"import pathlib, pkgutil, sys; sys.platform = {system!r}")
    monkeypatch.setattr(sys, "platform", system)
    with pytest.raises(TooHeavyError, match="out of memory"):
        read("eat_slowly")


def test_a_process_that_cannot_start_is_told_as_a_busy_server(read, monkeypatch, tmp_path, in_english):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "nothing"))
    with pytest.raises(BusyError, match="again in a minute"):
        read("echo")


def test_files_take_turns_and_the_line_behind_a_slow_one_is_cut_short(read, monkeypatch, tmp_path):
    monkeypatch.setattr(running, "_SLOW", 0.1)
    monkeypatch.setattr(running, "_LINE_BEHIND_SLOW", 2)
    enough, second = tmp_path / "enough", io.BytesIO(b"a")
    with ThreadPoolExecutor() as pool:
        try:
            slow = pool.submit(read, "spin", bytes(enough))
            wait_for(lambda: len(running._line) == 1)
            waiting = pool.submit(read, "echo", second)
            wait_for(lambda: len(running._line) == 2)
            with pytest.raises(BusyError):
                read("echo")
            assert second.tell() == 0
        finally:
            enough.touch()
    assert (slow.result(), waiting.result()["twice"]) == ({}, b"aa")
