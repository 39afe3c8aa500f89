"""Mutation testing of the code that decides: ``./run mutants [MODULE ...]``.

mutmut writes the mutants, into a copy of the core. Its own runner starts pytest afresh for each of thousands, so the
tests are collected once here, and each mutant gets a forked process that runs them until one fails.
"""

import argparse
import difflib
import gc
import inspect
import json
import linecache
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
REPORTS = ROOT / "var/mutants"
PACKAGE = "calculations.core.train"
# These add to a result once it is decided, or only declare fields and records.
NOT_DECIDING = {"__init__", "advice", "setting_out", "marks", "stopping", "model", "request", "particulars"}
COPIED = (
    *("calculations/__init__.py", "calculations/core", "calculations/examples.py", "brakeweb/locale"),
    *("fleet/__init__.py", "fleet/building.py", "fleet/files.py", "fleet/data"),
    *("tests/__init__.py", "tests/mutants.py", "tests/train", "tests/cases"),
)
# The first needs Django. The others draw random trains: without them, every kill is owed to a named case.
LEFT_OUT = ("test_api.py", "test_properties.py", "test_journey_machine.py")
LEAST_PERCENT = 95
CPU_SECONDS = 30
KILLED, SURVIVED, NO_TESTS, TIMED_OUT, CRASHED = "killed", "survived", "no tests", "timed out", "crashed"

Test = Callable[[], object]


def write_copy(work: Path, modules: list[str]) -> list[str]:
    """Copy what the tests need, and mutate the modules there. Returns the mutants' names."""
    for name in COPIED:
        source, target = ROOT / name, work / name
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__", *LEFT_OUT))
        else:
            shutil.copy(source, target)
    (work / "pyproject.toml").write_text('[tool.mutmut]\nsource_paths = ["calculations"]\n')
    os.chdir(work)
    from mutmut.mutation.file_mutation import mutate_file_contents

    names = []
    for module in modules:
        path = Path(*PACKAGE.split("."), f"{module}.py")
        mutated = mutate_file_contents(str(path), path.read_text("utf-8"))
        path.write_text(mutated.code, "utf-8")
        names += [f"{PACKAGE}.{module}.{name}" for name in mutated.mutant_names]
    return names


def function_of(mutant: str) -> str:
    return mutant.partition("__mutmut_")[0]


def difference(mutant: str) -> str:
    module, _, name = mutant.rpartition(".")
    owner = import_module(module)
    if "ǁ" in name:
        owner = getattr(owner, name.split("ǁ")[1])
    lines = linecache.getlines(import_module(module).__file__)

    def body(function: str) -> list[str]:
        first = getattr(owner, function).__code__.co_firstlineno - 1
        return [line.strip() for line in inspect.getblock(lines[first:]) if "__mutmut_" not in line]

    changed = difflib.unified_diff(body(f"{function_of(name)}__mutmut_orig"), body(name), n=0, lineterm="")
    return "\n".join(f"    {line}" for line in list(changed)[2:] if not line.startswith("@@"))


class Trial:
    """A pytest plugin that takes over once the tests are collected. They may use no fixtures."""

    def __init__(self, mutants: list[str]) -> None:
        self.mutants = mutants
        self.outcomes: dict[str, str] = {}
        self.tests: list[Test] = []
        self.reaching: dict[str, list[int]] = defaultdict(list)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        from mutmut.mutation import trampoline

        if session.testsfailed:
            raise session.Interrupted("the tests cannot be collected")
        reached: set[str] = set()
        trampoline.record_trampoline_hit = lambda name, caller: reached.add(name)
        trampoline.set_mutant_under_test("stats")
        for index, item in enumerate(session.items):
            params = item.callspec.params if hasattr(item, "callspec") else {}
            self.tests.append(lambda test=item.obj, params=params: test(**params))
            reached.clear()
            self.tests[index]()  # With no mutant at work, a failure here stops the whole run.
            for function in reached:
                self.reaching[function].append(index)
        gc.freeze()
        for mutant in self.mutants:
            self.outcomes[mutant] = self.outcome(mutant, trampoline.set_mutant_under_test)
        return True

    def outcome(self, mutant: str, activate: Callable[[str], None]) -> str:
        order = self.reaching[function_of(mutant)]
        if not order:
            return NO_TESTS
        reader, writer = os.pipe()
        if not (pid := os.fork()):
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            activate(mutant)
            for index in order:
                try:
                    self.tests[index]()
                except (Exception, pytest.fail.Exception):
                    os.write(writer, b"%d" % index)
                    break
            os._exit(0)
        os.close(writer)
        with open(reader) as pipe:
            killer = pipe.read()
        if status := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]):
            return TIMED_OUT if status == -signal.SIGPROF else CRASHED
        if not killer:
            return SURVIVED
        # The test that killed this mutant is the likeliest to kill the next one in the same function.
        order.remove(int(killer))
        order.insert(0, int(killer))
        return KILLED


def try_share(share: str) -> None:
    """In the copy: try the mutants that a file names, and write their outcomes over it."""
    trial = Trial(json.loads(Path(share).read_text()))
    options = ["-qq", "--no-header", "--assert=plain", "--disable-plugin-autoload", "-p", "no:cacheprovider"]
    if pytest.main([*options, "tests/train"], plugins=[trial]):
        sys.exit("The tests must pass before mutants can be tried.")
    found = {name: (outcome, "" if outcome == KILLED else difference(name)) for name, outcome in trial.outcomes.items()}
    Path(share).write_text(json.dumps(found))


def try_all(work: Path, mutants: list[str]) -> dict[str, list[str]]:
    functions = list(dict.fromkeys(map(function_of, mutants)))
    jobs = min(os.cpu_count() or 1, len(functions))
    workers = {}
    for job in range(jobs):
        share, own = work / f"share-{job}.json", set(functions[job::jobs])
        share.write_text(json.dumps([name for name in mutants if function_of(name) in own]))
        command = [sys.executable, "-c", f"from tests.mutants import try_share; try_share({share.name!r})"]
        workers[share] = subprocess.Popen(command, cwd=work, env=os.environ | {"PYTHONPATH": str(work)})
    if any([worker.wait() for worker in workers.values()]):  # noqa: C419 (every worker is waited for)
        sys.exit(2)
    return {name: found for share in workers for name, found in json.loads(share.read_text()).items()}


def main() -> int:
    scope = sorted({path.stem for path in ROOT.joinpath(*PACKAGE.split(".")).glob("*.py")} - NOT_DECIDING)
    parser = argparse.ArgumentParser(prog="./run mutants", description="Mutation testing of the code that decides.")
    parser.add_argument("modules", nargs="*", metavar="MODULE", help=f"only these of: {', '.join(scope)}")
    options, started = parser.parse_args(), time.monotonic()
    if unknown := set(options.modules) - set(scope):
        parser.error(f"not in the scope: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as work:
        found = try_all(Path(work), write_copy(Path(work), options.modules or scope))
        os.chdir(ROOT)

    REPORTS.mkdir(parents=True, exist_ok=True)
    by_module: dict[str, Counter[str]] = defaultdict(Counter)
    with (REPORTS / "survivors.txt").open("w", encoding="utf-8") as report:
        for name, (outcome, change) in sorted(found.items()):
            short = name.removeprefix(f"{PACKAGE}.")
            by_module[short.partition(".")[0]][outcome] += 1
            if outcome != KILLED:
                print(f"{short}: {outcome}\n{change}", file=report)
    for module, counts in by_module.items():
        print(f"{module:16}{counts[KILLED]:5} of {counts.total()}")
    total = sum(by_module.values(), Counter())
    others = ", ".join(f"{outcome} {total[outcome]}" for outcome in (SURVIVED, NO_TESTS, TIMED_OUT, CRASHED))
    share = 1000 * total[KILLED] // total.total() / 10
    print(f"Generated {total.total()}, killed {total[KILLED]}: {share} %. Not killed: {others}.")
    print(f"Took {time.monotonic() - started:.0f} s. The rest are listed in {report.name}")
    return int(share < LEAST_PERCENT)


if __name__ == "__main__":
    sys.exit(main())
