"""The log of units, also after a spreadsheet has saved it."""

import csv
import io

import pytest
from pytest import approx

QUICK = ("suite", "--through", "cp {in} {out}", "--tests", "tone", "--channels", 1, "--rate", 8000,
         "--log", "log.csv")


def rows(sinewright, delimiter=","):
    text = (sinewright.folder / "log.csv").read_bytes().decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text.removeprefix("sep=;\r\n"), newline=""), delimiter=delimiter))


def test_each_unit_gets_a_row_and_its_name_stays_text(sinewright):
    names = {'SN 1, "rev B"': 'SN 1, "rev B"', "=1+1": "'=1+1", " @x": "' @x", "-5 V": "'-5 V",
             "Größe": "Größe"}
    reports = [sinewright.json(*QUICK, f"--unit={name}", "--require", "sinad_db>=100") for name in names]
    sinewright.run(*QUICK, "--require", "sinad_db>=200", expect=1)
    log = rows(sinewright)
    assert [row["unit"] for row in log] == [*names.values(), ""]
    assert [row["result"] for row in log] == ["pass"] * 5 + ["fail"]
    assert [report["unit"] for report in reports] == list(names)
    assert float(log[0]["sinad_db"]) == approx(reports[0]["summary"]["sinad_db"], abs=1e-6)
    assert set(reports[0]["summary"]) < set(log[0]) and log[0]["crosstalk_db"] == ""


@pytest.mark.parametrize("saved, encoding, delimiter, mark", [
    ('Date;Notes;sinad_db;Result;Unit\r\n1.2.2026;"a;b";98,5;pass;Größe\r\n', "cp1252", ";", ","),
    ("sep=;\r\ndate;notes;sinad_db;result;unit\r\n1.2.2026;;98.5;pass;Größe", "utf-8-sig", ";", "."),
    ("date\tnotes\tsinad_db\tresult\tunit\r\n1.2.2026\t\t98,5\tpass\tGröße\r\n", "utf-16", "\t", ","),
    ('"date","my, notes","sinad_db","result","unit"\n2026,,98.5,pass,Größe', "utf-8", ",", ".")])
def test_a_log_that_a_spreadsheet_saved_goes_on_in_its_own_form(sinewright, saved, encoding, delimiter, mark):
    (sinewright.folder / "log.csv").write_bytes(saved.encode(encoding))
    report = sinewright.json(*QUICK, "--unit", "Süd; 2")
    first, second = ([*row.values()] for row in rows(sinewright, delimiter))
    assert first[2:] == [f"98{mark}5", "pass", "Größe"]
    assert second[1:] == ["", f"{report['summary']['sinad_db']:.6f}".replace(".", mark), "", "Süd; 2"]


def test_a_log_may_get_a_title_and_headings_in_words(sinewright):
    saved = "Bench 2, week 12;;;\n;;;\nDate;Unit;SINAD (dB);Result\n1.2.2026;SN 1;98,5;pass\n"
    (sinewright.folder / "log.csv").write_text(saved)
    report = sinewright.json(*QUICK, "--unit", "SN 2")
    sinad = f"{report['summary']['sinad_db']:.6f}".replace(".", ",")
    assert (sinewright.folder / "log.csv").read_text() == f'{saved}"{report["date"]}";"SN 2";{sinad};\n'


def test_another_file_is_left_alone(sinewright):
    (sinewright.folder / "log.csv").write_text("time,volts\n0,1\n")
    assert "not a log of units" in sinewright.refusal(*QUICK)
    assert (sinewright.folder / "log.csv").read_text() == "time,volts\n0,1\n"
