"""The library leaves its host as it found it, and never ends it. Each script is a host of its own."""

import os
import shutil
import subprocess
import sys

import pytest

SQUARES = """
import numpy as np
def squares(n):
    points = np.array([(x, y) for y in range(n + 1) for x in range(n + 1)]) / n
    cells = np.arange((n + 1) ** 2).reshape(n + 1, -1)[:-1, :-1].reshape(-1, 1) + [0, 1, n + 2, n + 1]
    return points, cells, np.sin(points[:, 0])
"""

LIMIT = """
import resource
def allow(spare):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + spare if spare else -1, -1))
"""


def host(script, folder, **environment):
    """What the script prints. It must exit with 0, and the library must not print."""
    done = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", "import superconv\n" + script],
        cwd=folder, env=os.environ | environment, capture_output=True, text=True, timeout=300,
    )  # fmt: skip
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("slow_exit", [0, 0.3])
@pytest.mark.parametrize(
    "work",
    [
        "superconv.recover(*mesh, cell_type='quad', hessian=True, jobs=2)",
        "superconv.points(pattern='criss-cross', degree=range(1, 30), quantity='value')",
    ],
)
def test_the_interpreter_ends_while_a_daemon_thread_works(work, slow_exit, tmp_path):
    script = f"""
import sys, threading, time, types
mesh = squares(200)
def work():
    while True:
        {work}
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
class Slow:
    def __del__(self, sleep=time.sleep): sleep({slow_exit})
sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].value = Slow()
"""
    assert host(SQUARES + script, tmp_path) == ""


def test_a_solver_rewrites_its_file_while_it_is_read(tmp_path):
    script = """
import threading
n = 700
text = (f"# vtk DataFile Version 3.0\\nt\\nASCII\\nDATASET STRUCTURED_POINTS\\nDIMENSIONS {n} {n} 1\\n"
        f"POINT_DATA {n * n}\\nSCALARS u double\\nLOOKUP_TABLE default\\n" + "0.12345678901234567\\n" * n * n)
for delay in (0.001, 0.004, 0.02):
    with open("u.vtk", "w") as file:
        file.write(text)
    timer = threading.Timer(delay, lambda: open("u.vtk", "w").close())
    timer.start()
    try:
        print(len(superconv.recover("u.vtk").gradient) == n * n)
    except superconv.InputError:
        print(True)
    timer.join()
"""
    assert host(script, tmp_path).split() == ["True"] * 3


@pytest.mark.parametrize(
    "work",
    [
        "superconv.points(pattern='criss-cross', equation='poisson', degree=24).rows",
        "superconv.points(pattern='chevron', equation='poisson', degree=[23, 24], jobs=2).rows",
        "superconv.study('natural', pattern='regular', degree=2, cells=[8, 16]).rows",
        "superconv.contours(pattern='regular', degree=4).to_bytes('png')",
        "superconv.recover(*mesh, cell_type='quad', solution='sin(x)', jobs=4).error",
    ],
)
def test_lack_of_memory_is_an_exception_and_enough_gives_the_usual_result(work, tmp_path):
    script = f"""
mesh = squares(150)
results = []
for spare in (300_000, 2_000_000, 8_000_000, 20_000_000, 2_000_000_000, 0):
    allow(spare)
    try:
        results.append({work})
    except (MemoryError, superconv.Unfinished) as error:
        assert isinstance(error, MemoryError) or "memory" in str(error), error
    allow(0)
print(2 <= len(results) < 6, all(result == results[-1] for result in results))
"""
    assert host(SQUARES + LIMIT + script, tmp_path) == "True True\n"


def test_a_fork_while_another_thread_works_gives_a_sound_child(tmp_path):
    script = """
import os, threading, time
def work():
    while True:
        superconv.points(pattern="chevron", degree=range(1, 9), quantity="value", digits=200)
threading.Thread(target=work, daemon=True).start()
for _ in range(20):
    time.sleep(0.003)
    if (child := os.fork()) == 0:
        os._exit(superconv.points(pattern="regular", degree=1).exact != [(0, -1)])
    print(os.waitpid(child, 0)[1])
"""
    assert host(script, tmp_path).split() == ["0"] * 20


def test_a_turkish_locale_changes_no_result(tmp_path):
    """It has a decimal comma, and its lower case of I is not i."""
    if not shutil.which("localedef") or not os.path.exists("/usr/share/i18n/locales/tr_TR"):
        pytest.skip("the package locales is missing")
    subprocess.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", tmp_path / "tr_TR"], check=True)
    (tmp_path / "u.vtk").write_text(
        "# vtk DataFile Version 3.0\nt\nascii\ndataset structured_points\ndimensions 3 3 1\n"
        "spacing 0.5 0.5 1\npoint_data 9\nscalars u double\nlookup_table default\n" + "0 0.5 1\n" * 3
    )
    script = """
import locale
def results():
    return (superconv.recover("u.vtk").gradient.tolist(),
            superconv.verify(table=b"[[0.5, -0.9082482905]]", pattern="regular", degree=2).rows,
            superconv.contours(pattern="regular", degree=2).to_bytes("svg"))
usual = results()
locale.setlocale(locale.LC_ALL, "tr_TR")
print(results() == usual, locale.localeconv()["decimal_point"])
"""
    assert host(script, tmp_path, LOCPATH=str(tmp_path)) == "True ,\n"


def test_a_figure_does_not_depend_on_what_the_host_drew_before(tmp_path):
    script = """
import hashlib
for ending in {}:
    drawn = superconv.patterns("criss-cross").to_bytes(ending)
print(hashlib.sha256(drawn).hexdigest())
"""
    for last, before in [("png", "svg"), ("png", "pdf"), ("svg", "png"), ("pdf", "png")]:
        assert host(script.format([last]), tmp_path) == host(script.format([before, last]), tmp_path)
