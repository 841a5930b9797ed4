import csv
import io
import json
from concurrent.futures import Future, ThreadPoolExecutor

import pytest
from gmpy2 import mpq

import exactschool
from exactschool import henon
from exactschool.topics.henon import batch
from support import ROOT, refusal, run

RUNS = [{"radius": "2^-30"}, {"error": 20, "method": ["Affine", "interval"], "comment": "two"}]
LARGE = {"center": (0, 0), "radius": 0.4, "radius_y": 0.1, "iterations": 5}


def both(**where):
    return [
        s.render("json") for s in (henon.batch(RUNS, **where), henon.partition(**LARGE, **where))
    ]


def test_results_do_not_depend_on_the_workers():
    with ThreadPoolExecutor(3) as threads:
        assert both(workers=1) == both(workers=2) == both(executor=threads)


def test_a_dask_cluster_gives_the_same_results(tmp_path):
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
    ):
        assert both(executor=client.get_executor()) == both(workers=1)
        assert henon.batch(RUNS, executor=client).result == henon.batch(RUNS, workers=1).result


def ends(solution):
    return [row.stopped for row in solution.result.runs]


def fail_affine(monkeypatch, failure):
    iterate = batch.iterate
    monkeypatch.setattr(
        batch,
        "iterate",
        lambda study, method: failure() if method == "affine" else iterate(study, method),
    )


def test_an_interrupted_batch_writes_its_finished_runs(monkeypatch, tmp_path):
    def interrupt():
        raise KeyboardInterrupt

    fail_affine(monkeypatch, interrupt)
    target = tmp_path / "runs.csv"
    assert (
        run("henon", "batch", "-", "--workers", 1, "-o", target, stdin=json.dumps(RUNS)).status
        == 130
    )
    rows = list(csv.DictReader(io.StringIO(target.read_text())))
    assert [row["stopped"] for row in rows] == ["area", "interrupted", "interrupted"]


def test_one_bad_run_leaves_the_others(monkeypatch):
    monkeypatch.setattr(exactschool.limits, "MODEL_PRODUCTS", 200)
    solution = henon.batch([{"error": 40, "keep": 9}, {"error": 20}], workers=1)
    assert (ends(solution), solution.status) == (["limit", "area"], "undecided")


def test_a_lost_worker_leaves_the_other_runs():
    class Flaky(ThreadPoolExecutor):
        def submit(self, function, work, task, seconds):
            if task[2] != "affine":
                return super().submit(function, work, task, seconds)
            (lost := Future()).set_exception(OSError())
            return lost

    with Flaky() as executor, pytest.warns(UserWarning, match="A worker failed: OSError"):
        assert ends(henon.batch(RUNS, executor=executor)) == ["area", "error", "area"]


def test_the_failure_of_an_executor_is_told():
    with ThreadPoolExecutor() as closed:
        pass
    with pytest.warns(UserWarning, match="after shutdown"):
        assert ends(henon.batch(RUNS, executor=closed)) == ["error"] * 3
    with pytest.raises(exactschool.UndecidedError, match="after shutdown"):
        henon.partition(**LARGE | {"iterations": 8}, executor=closed)


def test_the_time_limit_leaves_the_finished_runs():
    endless = {"error": 100_000, "method": "taylor"}
    assert ends(henon.batch([{"radius": 0.1}, endless], workers=1, timeout=1)) == ["area", "time"]


def test_a_box_that_runs_out_of_time_tells_how_far_it_came():
    with pytest.raises(exactschool.OutOfTimeError) as late:
        henon.box(center=(0, 0), radius="2^-20000", method="taylor", timeout=0.2)
    assert "The time ran out after iteration" in str(late.value.partial)
    assert exactschool.verify(late.value.partial).status == "unproved"


def study_of(run):
    return henon.batch([{"iter": 0, **run}])._log.input.entries[0].study


def test_the_published_keys_are_the_options_of_box():
    published = {"error": 30, "prec": 40, "strategy": "SQUARE_FIRST", "error_in_lambda": False}
    study = study_of(published | {"linear": 1, "rel": 0, "macro_thresh": 0.5, "keep": 2})
    assert (study.bits, study.methods, study.keep) == (40, ("generalized",), 2)
    assert (study.sweep, study.split, study.rounding) == ("square-first", "unit", "absolute")
    assert study.housekeeping("taylor").split_above == mpq(1, 2**20)
    assert study.start()[0].radius == mpq(1, 2**30)
    assert "cleaning always runs" in str(henon.batch([{"error": 9, "iter": 1, "micro_thresh": 1}]))


def test_models_in_a_file_give_the_run_of_their_rectangle():
    def model(index):
        term = {"point": True, "mid": 1, "lambdas": [{"index": index, "exp": 1}]}
        return {"kernel": {"point": True, "mid": 0}, "monomials": [term]}

    supports = [{"point": False, "mid": 0, "rad": "e"}] * 2
    given = {"error": 20, "support_space": supports, "x": model(0), "y": model(1)}
    first, second = henon.batch([given, {"error": 20, "method": "taylor"}], workers=1).result.runs
    assert (first.iterations, first.x, first.y) == (second.iterations, second.x, second.y)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_decimals_in_a_file_are_exact(tmp_path, encoding):
    path = tmp_path / "runs.json"
    path.write_text(
        '[{"radius": 1e-3, "a": 1.4000000000000000000001, "b": 1.000, "iter": 0}]', encoding
    )
    the_map = henon.batch(path, lang="de")._log.input.entries[0].study.henon()
    assert (the_map.a.center, the_map.b.center) == (mpq(7, 5) + mpq(1, 10**22), 1)


def test_a_code_page_is_named_and_not_guessed():
    data = '[{"radius": 0.1,\n"comment": "Größe"}]'.encode("cp1252")
    assert "Line 2: the byte F6 is not UTF-8" in refusal("henon", "batch", "-", stdin=data)
    assert "Größe" in run("henon", "batch", "-", "--encoding", "windows-1252", stdin=data).out


@pytest.mark.parametrize(
    ("text", "column"),
    [("[{} {}]", 5), ("[{},]", 5), ("[,{}]", 2), ("[{}", 4), ("[{}] x", 6), ("[", 2), ("", 1)],
)
def test_faults_in_the_list_of_runs(text, column):
    assert f"line 1, column {column}." in refusal("henon", "batch", "-", stdin=text)


def test_the_example_file_is_read():
    runs = json.loads((ROOT / "examples" / "henon_published.json").read_text())
    assert set(ends(henon.batch([run | {"iter": 1} for run in runs], workers=1))) == {"iterations"}


@pytest.mark.parametrize(
    ("second", "key"),
    [
        ('{"radius": 1, "kep": 3}', "kep"),
        ('{"radius": 1, "keep": "many"}', "keep"),
        ('{"radius": 1, "keep": 1, "keep": 2}', "keep"),
        ('{"radius": -1}', "radius"),
        ('{"radius": NaN}', "radius"),
        ('{"radius": "e"}', "radius"),
        ('{"comment": "no start"}', "radius"),
        ('{"radius": 1, "a": "1/0"}', "a"),
        ('{"radius": 1, "center": 5}', "center"),
        ('{"radius": 1, "iter": 1000000}', "iter"),
        ('{"radius": 1, "iter": 1, "iterations": 2}', "iterations"),
        ('{"radius": 1, "strategy": "ALL"}', "strategy"),
        ('{"radius": 1, "method": [[]]}', "method"),
        ('{"radius": 1, "linear": 2}', "linear"),
        ('{"radius": 1, "decimals": -1}', "decimals"),
        ('{"radius": 1, "macro_thresh": []}', "macro_thresh"),
        ('{"error": 1000000}', "error"),
        ('{"x": {"kernel": {"mid": 0}}}', "y"),
        ('{"x": {}, "y": {"monomials": [{"mid": 1, "lambdas": [{"index": 0}]}]}}', "y"),
        ('{"x": {}, "y": {}, "support_space": [{"middle": 0}]}', "support_space"),
        ('{"x": {}, "y": {}, "radius": 1}', "radius"),
    ],
)
def test_a_bad_file_names_the_run_and_the_key(second, key):
    assert f"Run 2, key “{key}”" in refusal(
        "henon", "batch", "-", stdin=f'[{{"radius": 1}}, {second}]'
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "line 1"), ("[]", "list"), ("3", "list"), ("[3]", "Run 1"), ("[" * 10**5, "list")],
    ids=range(5),
)
def test_a_file_that_is_no_batch_is_refused(text, cause):
    assert cause in refusal("henon", "batch", "-", stdin=text)


def test_comments_stay_text_in_csv():
    comments = ["=1+1", " @x", "-2", "\t+3", "＝A1", 'a, "b";\nc']
    solution = henon.batch([{"radius": 0, "iter": 2, "comment": c} for c in comments], workers=1)
    rows = list(csv.DictReader(io.StringIO(solution.render("csv").removeprefix("\ufeff"))))
    assert [row["comment"] for row in rows] == [
        "'=1+1",
        "' @x",
        "'-2",
        "' +3",
        "'＝A1",
        comments[-1],
    ]
    assert (rows[0]["x_lower"], rows[0]["x_upper"]) == ("-0.400001", "-0.399999")
    assert ";-0,400001;" in solution.render("csv", "de")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("orbit --start 0 0", "--iterations"),
        ("orbit --start 0 0 --iterations 100001", "100 000"),
        ("orbit --start x 0 --iterations 1", "x"),
        ("orbit --start 0 0 --iterations 1 --a 1/0", "zero"),
        ("box --center 0 0 --radius -1", "negative"),
        ("box --center 0 0 --radius 1 --bits 100001", "100 000"),
        ("box --center 0 0 --radius 1 --bits 0", "--bits"),
        ("box --center 0 0 --radius 1 --method best", "frame"),
        ("box --center 0 0 --radius 1 --area 0", "positive"),
        ("box --center 0 0 --radius 1 --keep 99999999999999999999", "limit"),
        ("box --center 0 0 --radius 1 --format csv", "--format"),
        ("trap --corner 0 0 --corner 1 1", "three corners"),
        ("trap --corner 0 0 --corner 1 1 --corner 1 0 --corner 0 1", "convex"),
        ("trap --corner 0 0 --corner 1 1 --corner 2 2", "convex"),
        ("picture --resolution 1000", "200"),
        ("lyapunov --radius 0", "positive"),
        ("partition --center 0 0 --radius 1 --iterations 0", "--iterations"),
        ("partition --center 0 0 --radius 1 --iterations 1 --workers 0", "--workers"),
        ("dance", "henon orbit"),
    ],
)
def test_refusals(line, cause):
    assert cause in refusal("henon", *line.split())


def test_python_mistakes_are_refused():
    for mistake in (
        lambda: henon("dance"),
        lambda: henon.box(center=(0, 0), radius=1, kep=3),
        lambda: henon.batch(RUNS, executor=4),
        lambda: henon.batch(None),
    ):
        with pytest.raises(exactschool.InputError):
            mistake()
