"""Files that other programs have open, and archives that unpack without end."""

import contextlib
import sqlite3
import struct
import zlib

import pytest
import spanwise

needs_gdal = pytest.mark.skipif(not spanwise._core.has_gdal(), reason="GDAL is not installed")


def street(folder, weight):
    path = folder / f"street{weight}.csv"
    path.write_text(f'wkt,weight\n"LINESTRING (9 50, 9.1 50)",{weight}\n')
    return spanwise.solve(path)


def weights_in(plan):
    with contextlib.closing(sqlite3.connect(plan)) as reader:
        return [weight for (weight,) in reader.execute("select weight from plan")]


@needs_gdal
@pytest.mark.parametrize(
    ("statements", "kept"),
    [
        (["pragma journal_mode=wal", "delete from plan where fid = 1"], []),
        (["pragma journal_mode=wal", "select * from plan"], [7]),
        (["begin", "delete from plan where fid = 1"], [7]),
    ],
)
def test_a_geopackage_that_is_open_elsewhere_is_replaced_whole_or_not_at_all(
    tmp_path, statements, kept
):
    plan = tmp_path / "plan.gpkg"
    street(tmp_path, 7).write(plan)
    with contextlib.closing(sqlite3.connect(plan, isolation_level=None)) as editor:
        for statement in statements:
            editor.execute(statement).fetchall()
        for _ in range(2):  # Looking for the editor's locks must not release them.
            with pytest.raises(spanwise.Error, match="has it open"):
                street(tmp_path, 1000).write(plan, overwrite=True)
    assert weights_in(plan) == kept
    street(tmp_path, 1000).write(plan, overwrite=True)
    assert weights_in(plan) == [1000]


@needs_gdal
def test_a_journal_is_no_part_of_the_input(tmp_path):
    street(tmp_path, 7).write(tmp_path / "ducts.shp")
    with pytest.raises(spanwise.Error, match="is an input"):
        spanwise.solve(tmp_path / "ducts.shp", journal=tmp_path / "ducts.cpg")


def test_parquet_replaces_no_snapshot(tmp_path):
    pytest.importorskip("pyarrow")
    edges, snapshot = [(0, 1, 5), (1, 2, 6)], tmp_path / "old.parquet"
    spanwise.solve(edges).write(snapshot)
    with pytest.raises(spanwise.Error, match="is an input"):
        spanwise.solve(edges, dirty=snapshot).write(snapshot, overwrite=True)


def test_parquet_keeps_the_mode_and_the_link(tmp_path):
    pytest.importorskip("pyarrow")
    private, link = tmp_path / "private.parquet", tmp_path / "link.parquet"
    private.touch(mode=0o600)
    link.symlink_to(private)
    spanwise.solve([(0, 1, 5)]).write(link, overwrite=True)
    assert link.is_symlink()
    assert private.read_bytes().startswith(b"PAR1")
    assert private.stat().st_mode & 0o777 == 0o600


@needs_gdal
@pytest.mark.parametrize("member", [b"doc.kml", b"xl/workbook.xml"])
def test_an_archive_that_unpacks_to_gigabytes_is_refused(tmp_path, member):
    mebibytes = 2048
    packer = zlib.compressobj(wbits=-15)
    piece = packer.compress(b" " * 2**20) + packer.flush(zlib.Z_FULL_FLUSH)
    data = piece * mebibytes + packer.flush()
    sizes = struct.pack("<5H3I2H", 20, 0, 8, 0, 0, 0, len(data), mebibytes << 20, len(member), 0)
    entry = b"PK\3\4" + sizes + member + data
    directory = b"PK\1\2\x14\0" + sizes + bytes(14) + member
    end = b"PK\5\6" + struct.pack("<4H2IH", 0, 0, 1, 1, len(directory), len(entry), 0)
    (tmp_path / "huge.zip").write_bytes(entry + directory + end)
    with pytest.raises(spanwise.InputError, match="over 200 times"):
        spanwise.read(tmp_path / "huge.zip")
