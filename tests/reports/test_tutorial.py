import re
import shlex
import shutil

from support import ROOT


def test_the_tutorial_runs_and_prints_what_it_shows(cli, tmp_path, monkeypatch, capsys):
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text("utf-8"), re.DOTALL)
    shutil.copytree(ROOT / "datasets", tmp_path / "datasets")
    monkeypatch.chdir(tmp_path)
    for language, text in blocks:
        if language == "sh":
            program, *arguments = shlex.split(text)
            outcome = cli(*arguments)
            assert (program, outcome.code) == ("netpmc", 0), outcome.err
            assert all((tmp_path / name).exists() for name in re.findall(r"-o (\S+)", text))
        elif language == "text":
            assert text in outcome.out
        else:
            exec(text, {})
            assert "Robin Halfway" in capsys.readouterr().out
    assert {language for language, _ in blocks} == {"sh", "text", "python"}
