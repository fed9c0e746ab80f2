import pytest

from polylogs import formulas


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "result.m").write_bytes(text.encode(encoding))
        return formulas.read(tmp_path / "result.m", **options)

    return read
