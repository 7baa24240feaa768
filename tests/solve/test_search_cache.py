import os
import shutil
import subprocess
import sys

from cvrptw.solve.search_cache import fingerprint


def test_the_fingerprint_follows_content_and_folder_but_not_dates(tmp_path):
    source = tmp_path / "search" / "moves" / "kernel.py"
    source.parent.mkdir(parents=True)
    source.write_text("RATE = 1")
    first = fingerprint(tmp_path / "search")
    os.utime(source, (0, 0))
    assert fingerprint(tmp_path / "search") == first
    assert fingerprint(shutil.copytree(tmp_path / "search", tmp_path / "copy")) != first
    source.write_text("RATE = 2")
    os.utime(source, (0, 0))
    assert fingerprint(tmp_path / "search") != first


def test_the_cache_falls_back_where_its_folder_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    script = "from cvrptw.solve.search_cache import cache_folder as f; (f() / 'x').touch(); print(f())"
    settings = os.environ | {"CVRPTW_CACHE": str(tmp_path / "file" / "cache"), "TMPDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=settings, capture_output=True, text=True, check=True)
    assert "cvrptw-" in done.stdout
