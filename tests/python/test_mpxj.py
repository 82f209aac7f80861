"""Primavera, .mpp and GanttProject files."""

import datetime
import json
import subprocess
import sys
from pathlib import Path

import pytest
import tightspan
from plans import PLANNING, note, with_entities
from program import refusal


def table(name, fields, *rows):
    lines = [["%T", name], ["%F", *fields.split()], *(["%R", *row] for row in rows)]
    return "".join("\t".join(map(str, line)) + "\r\n" for line in lines)


def week(days):
    shift = "(0||0(s|08:00|f|16:00)())"
    inner = "".join(f"(0||{day}()({shift * (day in days)}))" for day in range(1, 8))
    return f"(0||CalendarData()((0||DaysOfWeek()({inner}))(0||Exceptions()())))"


def activity(uid, name, days, project=1, calendar=1, kind="TT_Task", constraint=("", "")):
    times = [8 * days, 8 * days, "2027-03-01 08:00", "2027-03-01 16:00", *constraint]
    return [uid, project, project * 10, calendar, kind, "TK_NotStart", f"A{uid}", name, *times]


# 1 March 2027 is a Monday.
XER = "".join(
    [
        "ERMHDR\t20.12\t2027-02-01\tProject\tadmin\tadmin\tdb\tProject Management\tEUR\r\n",
        table(
            "PROJECT",
            "proj_id proj_short_name clndr_id last_recalc_date plan_start_date export_flag",
            [1, "YARD", 1, "2027-03-01 00:00", "2027-02-01 00:00", "Y"],
            [2, "DOCK", 1, "2027-03-01 00:00", "2027-03-15 00:00", "Y"],
        ),
        table(
            "CALENDAR",
            "clndr_id default_flag clndr_name clndr_type day_hr_cnt week_hr_cnt clndr_data",
            [1, "Y", "Five days", "CA_Base", 8, 40, week(range(2, 7))],
            [2, "N", "All days", "CA_Base", 8, 56, week(range(1, 8))],
        ),
        table(
            "PROJWBS",
            "wbs_id proj_id seq_num proj_node_flag wbs_short_name wbs_name",
            [10, 1, 1, "Y", "YARD", "Yard"],
            [20, 2, 1, "Y", "DOCK", "Dock"],
        ),
        table(
            "RSRC",
            "rsrc_id clndr_id rsrc_name rsrc_short_name rsrc_type",
            [5, 1, "Crane", "CR", "RT_Equip"],
            [6, 1, "Hands", "HA", "RT_Labor"],
        ),
        table(
            "RSRCRATE",
            "rsrc_rate_id rsrc_id max_qty_per_hr start_date",
            [1, 5, 1, "2020-01-01 00:00"],
        ),
        table(
            "TASK",
            "task_id proj_id wbs_id clndr_id task_type status_code task_code task_name "
            "target_drtn_hr_cnt remain_drtn_hr_cnt target_start_date target_end_date "
            "cstr_type cstr_date",
            activity(101, "Бетон <b>", 4, calendar=2),
            activity(102, "Lift", 2),
            activity(103, "Supervise", 99, kind="TT_LOE"),
            activity(104, "Unload", 1, constraint=("CS_MSOA", "2027-03-02 08:00")),
            activity(201, "Moor", 1, project=2),
            activity(202, "Launch", 1, project=2),
        ),
        table(
            "TASKPRED",
            "task_pred_id task_id pred_task_id proj_id pred_proj_id pred_type lag_hr_cnt",
            [1, 102, 101, 1, 1, "PR_FS", 24],
            [2, 202, 102, 2, 1, "PR_FS", 40],
        ),
        table(
            "TASKRSRC",
            "taskrsrc_id task_id proj_id rsrc_id rsrc_type target_qty remain_qty "
            "target_qty_per_hr remain_qty_per_hr",
            [1, 101, 1, 5, "RT_Equip", 32, 32, 1, 1],
            [2, 104, 1, 5, "RT_Equip", 8, 8, 1, 1],
            [3, 101, 1, 6, "RT_Labor", 96, 96, 3, 3],
        ),
        "%E\r\n",
    ]
)

GANTT = """<?xml version="1.0" encoding="UTF-8"?>
<project name="Shed" company="" webLink="" version="3.0" locale="en_US">
  <calendars><day-types><day-type id="0"/><day-type id="1"/>
    <default-week id="1" name="default" sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="1"/>
  </day-types></calendars>
  <tasks>
    <taskproperties/>
    <task id="0" name="Base" start="2027-03-01" duration="3" complete="0">
      <depend id="1" type="2" difference="0" hardness="Strong"/>
    </task>
    <task id="1" name="Walls" start="2027-03-04" duration="2" complete="0"/>
    <task id="2" name="Path" start="2027-03-01" duration="2" complete="0"/>
  </tasks>
  <resources><resource id="0" name="Builder" function="Default:0"/></resources>
  <allocations>
    <allocation task-id="0" resource-id="0" load="100.0"/>
    <allocation task-id="1" resource-id="0" load="100.0"/>
    <allocation task-id="2" resource-id="0" load="100.0"/>
  </allocations>
</project>
"""


def starts(result):
    return {entry.name: entry.start_date.day for entry in result.schedule}


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "utf-16"])
def test_an_xer_file_is_levelled_under_primaveras_rules(encoding):
    Path("yard").write_bytes(XER.replace("\r", " \r").encode(encoding))
    plan = tightspan.read("yard")
    result = tightspan.solve(plan)
    # The first lag counts the weekend, the second crosses projects, and DOCK starts on the 15th.
    assert starts(result) == {"Бетон <b>": 1, "Lift": 8, "Unload": 5, "Moor": 15, "Launch": 17}
    assert tightspan.check(plan, result)
    assert "A103" in note(result.details, "Level-of-effort")["text"]
    assert "Hands" in note(result.details, "state no limit")["text"]
    assert "A102" in str(result)


def test_primavera_xml_gives_the_same_dates(java):
    Path("yard.xer").write_text(XER.replace("Бетон", "Pour"))
    reader = java("org.mpxj.primavera.PrimaveraXERFileReader")()
    reader.setLinkCrossProjectRelations(True)
    java("org.mpxj.primavera.PrimaveraPMFileWriter")().write(reader.readAll("yard.xer"), "yard.xml")
    expected = {"Pour <b>": 1, "Lift": 8, "Unload": 5, "Moor": 15, "Launch": 17}
    assert starts(tightspan.solve("yard.xml")) == expected


def test_the_installed_command_levels_a_ganttproject_file(read_with_mpxj):
    Path("shed.gan").write_text(f"\n{GANTT}", "utf-16", newline="\r\n")
    command = [sys.executable, "-m", "tightspan"]
    subprocess.run([*command, "solve", "shed.gan", "-o", "shed.xml"], check=True)
    assert max(task[3] for task in read_with_mpxj("shed.xml").values()).startswith("2027-03-09")
    subprocess.run([*command, "batch", "shed.gan", "-o", "log.jsonl"], check=True)
    assert json.loads(Path("log.jsonl").read_text())["finish_date"].startswith("2027-03-09")


MPP_START = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600) + b"MSProject.MPP14"


@pytest.mark.parametrize(
    ("content", "words"),
    [(XER[:-40].encode(), "cut short"), (GANTT[:-40].encode(), "damaged"), (MPP_START, "damaged")],
    ids=["xer", "gan", "mpp"],
)
def test_a_damaged_file_is_refused(content, words):
    Path("plan").write_bytes(content)
    with pytest.raises(tightspan.InputError, match=f"^plan: this is .*{words}"):
        tightspan.read("plan")


@pytest.mark.parametrize(
    "xml",
    [GANTT, "<APIBusinessObjects><Project><Name>Shed</Name></Project></APIBusinessObjects>"],
    ids=["gan", "xml"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_entities_are_never_expanded(xml, encoding):
    for text in with_entities(xml, "Shed"):
        Path("plan").write_text(text, encoding)
        with pytest.raises(tightspan.InputError, match=r"^plan: this is .*never expanded"):
            tightspan.read("plan")


@pytest.mark.parametrize(
    "content",
    [XER.encode(), GANTT.encode(), MPP_START, b"<!-- <x> --><APIBusinessObjects/>"],
    ids=["xer", "gan", "mpp", "xml"],
)
def test_the_program_alone_says_what_to_install(content):
    Path("plan").write_bytes(content)
    assert "pip install '.[mpxj]'" in refusal("solve", "plan")


def test_without_java_the_message_says_so(monkeypatch, tmp_path):
    (tmp_path / "java/lib/server").mkdir(parents=True)
    (tmp_path / "java/lib/server/libjvm.so").touch()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "java"))
    Path("shed.gan").write_text(GANTT)
    with pytest.raises(tightspan.InputError, match="needs Java"):
        tightspan.read("shed.gan")


@pytest.mark.skipif(not PLANNING.is_dir(), reason="the public planning files are absent")
@pytest.mark.parametrize(
    ("name", "stored_finish"),
    [
        ("airport-terminal", "2013-02-27 17:00"),
        ("building-198", "2015-02-19 12:00"),
        ("cp1251-progress", "2023-03-10 16:00"),
        ("hotel", "2014-07-23 16:00"),
        ("two-projects", "2024-06-03 16:00"),
    ],
)
def test_a_public_file_is_levelled_and_without_limits_ends_as_stored(name, stored_finish):
    plan = tightspan.read(PLANNING / f"xer/{name}.xer", raise_capacities=True)
    assert tightspan.check(plan, tightspan.solve(plan, time_limit=2))
    unlimited = tightspan.solve(tightspan.read(PLANNING / f"xer/{name}.xer", ignore_resources=True))
    assert unlimited.finish_date == datetime.datetime.fromisoformat(stored_finish)
