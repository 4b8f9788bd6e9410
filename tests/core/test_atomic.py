import os

import pytest

from coatom.core.errors import InputError
from coatom.core.files import atomic
from coatom.core.files.atomic import atomic_output


def write(path, content, error=None):
    with atomic_output(path, binary=isinstance(content, bytes)) as file:
        file.write(content)
        if error:
            raise error


def test_replaces_through_a_link_and_keeps_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    write(target, b"old")
    target.chmod(0o600)
    link.symlink_to(target)
    write(link, "é\n")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == ("é\n".encode(), 0o600)
    assert link.is_symlink()


@pytest.mark.parametrize(
    ("error", "raised"), [(OSError(28, "full"), InputError), (KeyboardInterrupt, KeyboardInterrupt)]
)
def test_failure_keeps_the_old_file(tmp_path, error, raised):
    write(tmp_path / "out", "old")
    with pytest.raises(raised):
        write(tmp_path / "out", "new", error)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_bad_targets(tmp_path):
    for path, cause in [(tmp_path, "directory"), (tmp_path / "a" / "b", "does not exist"), ("", "not the name")]:
        with pytest.raises(InputError, match=cause):
            write(path, "x")


def test_pipes_and_devices(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write(tmp_path / "pipe", "x")
        assert reader.read() == "x"
    write(os.devnull, "x")
    assert not os.path.isfile(os.devnull)


def test_an_open_stream_is_appended_to_though_it_leads_to_a_file(tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    with open(tmp_path / "log", "a") as log:
        write(f"/dev/fd/{log.fileno()}", "new\n")
        log.write("later\n")
    assert (tmp_path / "log").read_text() == "earlier\nnew\nlater\n"


def test_two_outputs_need_a_file_each(tmp_path):
    write(tmp_path / "old", "x")
    os.link(tmp_path / "old", tmp_path / "hard")
    (tmp_path / "soft").symlink_to("new")
    for first, second in [("old", "hard"), ("new", "soft"), ("new", "./new"), ("old", "missing/../old")]:
        with pytest.raises(InputError, match="checkpoint and certificate need a file each"):
            atomic.require_separate_files(checkpoint=tmp_path / first, certificate=f"{tmp_path}/{second}")
    atomic.require_separate_files(a=tmp_path / "old", b=tmp_path / "new", c=None, d=None, e=os.devnull, f=os.devnull)
