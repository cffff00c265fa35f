from ..conftest import ROOT

NAMES = sorted(each.name for each in (ROOT / "docs" / "examples").glob("[!_]*"))


def test_every_example_is_copied_whole(cli, tmp_path):
    reply = cli("examples", tmp_path / "new" / "folder", "--json")
    assert (reply.code, reply.json["files"]) == (0, [str(tmp_path / "new" / "folder" / name) for name in NAMES])
    for name in NAMES:
        assert (tmp_path / "new" / "folder" / name).read_bytes() == (ROOT / "docs" / "examples" / name).read_bytes()


def test_nothing_is_overwritten(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rides.csv").write_text("mine")
    (tmp_path / "matcher.py").symlink_to(tmp_path / "elsewhere")
    reply = cli("examples", "--json")
    assert (reply.code, reply.json["kept"], len(reply.json["files"])) == (
        0,
        ["matcher.py", "rides.csv"],
        len(NAMES) - 2,
    )
    assert ((tmp_path / "rides.csv").read_text(), (tmp_path / "elsewhere").exists()) == ("mine", False)


def test_a_file_in_place_of_the_folder_gets_a_message(cli, write):
    reply = cli("examples", write("text"))
    assert (reply.code, "input" in reply.err) == (2, True)
