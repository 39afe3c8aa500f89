"""Mutation testing of the code that decides: ``./run mutants [MODULE ...]``.

mutmut writes the mutants, into a copy of the core. Its own runner starts pytest afresh for each of thousands, so the
tests are collected once here, and each mutant gets a forked process that runs those which reach it.
"""

import argparse
import ast
import difflib
import gc
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
REPORTS = ROOT / "var/mutants"
PACKAGE = "calculations.core.train"
# These add to a result once it is decided, or only declare fields and records.
NOT_DECIDING = {"__init__", "advice", "setting_out", "marks", "stopping", "model", "request", "particulars"}
COPIED = (
    *("calculations/__init__.py", "calculations/core", "calculations/portable", "brakeweb/locale"),
    *("fleet/__init__.py", "fleet/files.py", "fleet/data"),
    *("tests/__init__.py", "tests/mutants.py", "tests/trains.py", "tests/calculations/core/train", "tests/cases"),
    *("tests/calculations/__init__.py", "tests/calculations/core/__init__.py"),
)
# These draw random trains: without them, every kill is owed to a named case.
LEFT_OUT = ("test_properties.py", "test_journey_machine.py")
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


@cache
def parsed(module: str) -> tuple[str, list[str], dict[str, ast.FunctionDef]]:
    """A mutated module's file, its lines, and its functions by name."""
    path = str(Path(*module.split(".")).with_suffix(".py").resolve())
    text = Path(path).read_text("utf-8")
    outer = ast.parse(text).body
    nodes = [*outer, *(node for each in outer if isinstance(each, ast.ClassDef) for node in each.body)]
    return path, text.split("\n"), {node.name: node for node in nodes if isinstance(node, ast.FunctionDef)}


def versions(mutant: str) -> tuple[str, ast.FunctionDef, list[str], list[str]]:
    """The file, the original function, and the lines of the original and of the mutant."""
    module, _, name = mutant.rpartition(".")
    path, lines, functions = parsed(module)
    nodes = functions[name.partition("__mutmut_")[0] + "__mutmut_orig"], functions[name]
    old, new = ([line.replace(n.name, "f") for line in lines[n.lineno - 1 : n.end_lineno]] for n in nodes)
    return path, nodes[0], old, new


def changed_statement(mutant: str) -> list[tuple[str, int]]:
    """The lines of the innermost statement that the mutant alters. A test that runs none of them cannot kill it."""
    path, function, old, new = versions(mutant)
    first = function.lineno + next((at for at, line in enumerate(new) if old[at : at + 1] != [line]), 0)
    statements = [node for node in ast.walk(function) if isinstance(node, ast.stmt)]
    inner = [function, *(node for node in statements if node.lineno <= first <= node.end_lineno)][-1]
    return [(path, line) for line in range(inner.lineno, inner.end_lineno + 1)]


def difference(mutant: str) -> str:
    changed = list(difflib.unified_diff(*versions(mutant)[2:], n=0, lineterm=""))[2:]
    return "\n".join(f"    {line[0]} {line[1:].strip()}" for line in changed if not line.startswith("@@"))


def lines_run(test: Test) -> set[tuple[str, int]]:
    """Run a test with no mutant at work. A failure here stops the whole run."""
    seen, package = set(), str(Path(*PACKAGE.split(".")).resolve())

    def note(frame, _event, _argument):
        seen.add((frame.f_code.co_filename, frame.f_lineno))
        return note

    sys.settrace(lambda frame, _event, _argument: note if frame.f_code.co_filename.startswith(package) else None)
    try:
        test()
    finally:
        sys.settrace(None)
    return seen


class Trial:
    """A pytest plugin that takes over once the tests are collected. They may use no fixtures."""

    def __init__(self, mutants: list[str]) -> None:
        self.statements = {mutant: changed_statement(mutant) for mutant in mutants}
        parsed.cache_clear()  # A small process forks faster.
        self.outcomes: dict[str, str] = {}
        self.tests: list[Test] = []
        self.reaching: dict[tuple[str, int], list[int]] = defaultdict(list)
        self.last_kill: dict[int, int] = {}

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        from mutmut.mutation.trampoline import set_mutant_under_test

        if session.testsfailed:
            raise session.Interrupted("the tests cannot be collected")
        for index, item in enumerate(session.items):
            self.tests.append(partial(item.obj, **(item.callspec.params if hasattr(item, "callspec") else {})))
            for line in lines_run(self.tests[index]):
                self.reaching[line].append(index)
        gc.freeze()
        if self.outcome("", list(self.reaching), set_mutant_under_test) != SURVIVED:
            raise session.Interrupted("the tests fail in a forked process with no mutant, so a kill would mean nothing")
        for mutant, lines in self.statements.items():
            self.outcomes[mutant] = self.outcome(mutant, lines, set_mutant_under_test)
        return True

    def outcome(self, mutant: str, lines: list[tuple[str, int]], activate: Callable[[str], None]) -> str:
        reaching = {index for line in lines for index in self.reaching[line]}
        # A test that has just killed is the likeliest to kill again. The rest are mixed, so that topics alternate.
        order = sorted(reaching, key=lambda index: (-self.last_kill.get(index, 0), index % 17, index))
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
        self.last_kill[int(killer)] = len(self.outcomes) + 1
        return KILLED


def try_share(share: str) -> None:
    """In the copy: try the mutants that a file names, and write their outcomes over it."""
    trial = Trial(json.loads(Path(share).read_text()))
    options = ["-qq", "--no-header", "--assert=plain", "--disable-plugin-autoload", "-p", "no:cacheprovider"]
    if pytest.main([*options, "tests/calculations/core/train"], plugins=[trial]):
        sys.exit("The tests must pass before mutants can be tried.")
    found = {name: (outcome, "" if outcome == KILLED else difference(name)) for name, outcome in trial.outcomes.items()}
    Path(share).write_text(json.dumps(found))


def try_all(work: Path, mutants: list[str]) -> dict[str, list[str]]:
    jobs = os.cpu_count() or 1
    workers = {}
    for job in range(jobs):
        share = work / f"share-{job}.json"
        share.write_text(json.dumps(mutants[job::jobs]))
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
