#!/usr/bin/env python3
"""Times the simulator, Verilator and Icarus on the same design, table and keys, and prints nanoseconds a cycle.

    benchmarks/against_rtl.py                              the table of docs/verilog.md
    benchmarks/against_rtl.py 'dure 256x64' 'bram acl'     cases of your own
    benchmarks/against_rtl.py --other-tool PATH            also the Verilog that another version of tcamsim writes

The Verilog is what `tcamsim rtl` writes, and both of its simulators must give the library's outputs in every cycle. Noise only ever
slows a run, so each side's best round counts, and Verilator's best flags.
"""
import argparse
import resource
import shutil
import tempfile
from pathlib import Path

from programs import REPOSITORY, build_library, run, time_library

CASES = [f"{design} 512x36" for design in ["dure", "hp-tcam", "z-tcam", "bram"]]
ROUNDS = 3
ICARUS_CYCLES = 2000

VERILATOR = ["verilator", "--cc", "--exe", "--build", "-O3", "--x-assign", "fast", "--x-initial", "fast", "--noassert",
             "-CFLAGS", "-march=native", "-MAKEFLAGS", "OPT_FAST=-O3", "-f", "tcam.f", f"{REPOSITORY}/benchmarks/replay.cpp"]

# Which is faster depends on the design and its size. 64 is the default.
VERILATOR_VARIANTS = ["--expand-limit 2", "--expand-limit 4", "--expand-limit 64"]


def icarus_seconds(folder: Path, cycles: int) -> float:
    run(folder, "iverilog", "-o", "bench", f"-Ptcam_tb.CYCLES={cycles}", "-c", "tcam.f", "tcam_tb.v")
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    run(folder, "vvp", "bench")
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def verilate(folder: Path) -> None:
    for number, flags in enumerate(VERILATOR_VARIANTS):
        run(folder, *VERILATOR, *flags.split(), "--Mdir", f"model{number}")


def verilator_nanoseconds(folder: Path) -> float:
    return min(float(run(folder, f"model{number}/Vtcam", "0.4")) for number in range(len(VERILATOR_VARIANTS)))


def write_with(tool: Path, library: str, case: str, folder: Path) -> Path:
    """Has another tool write the same design with the same table. Its Verilog then replays our trace."""
    design, size = case.split()
    sizes, *lines = run(folder, library, "workload", size).splitlines()
    (folder / "table.txt").write_text("\n".join(lines[:int(sizes.split()[0])]))
    run(folder, tool, "rtl", "--design", design, "--table", "table.txt", "--out", "other")
    shutil.copy(folder / "tcam_trace.txt", folder / "other")
    return folder / "other"


def race(library: str, case: str, folder: Path, other_tool: Path | None) -> list[str]:
    run(folder, library, "rtl", *case.split(), ".")
    cores = [folder, write_with(other_tool, library, case, folder)] if other_tool else [folder]
    for core in cores:
        verilate(core)

    ours, verilator, icarus, startup = [], [], [], []
    for _ in range(ROUNDS):
        ours.append(time_library(library, *case.split()))
        verilator.append([verilator_nanoseconds(core) for core in cores])
        icarus.append(icarus_seconds(folder, ICARUS_CYCLES))
        startup.append(icarus_seconds(folder, 0))

    batch, tick = map(min, zip(*ours))
    interpreted = (min(icarus) - min(startup)) * 1e9 / ICARUS_CYCLES
    row = [case, f"{batch:.1f}", f"{tick:.1f}", f"{interpreted:,.0f}"]
    for compiled in map(min, zip(*verilator)):
        row += [f"{compiled:,.0f}", f"{compiled / batch:.1f}", f"{compiled / tick:.1f}"]
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=CASES)
    parser.add_argument("--other-tool", type=lambda path: Path(path).resolve())
    arguments = parser.parse_args()

    columns = ["SearchAll", "Tick", "Icarus", "Verilator", "over SearchAll", "over Tick"]
    if arguments.other_tool:
        columns += ["Verilator, on the other Verilog", "over SearchAll", "over Tick"]
    with tempfile.TemporaryDirectory() as scratch:
        library = build_library(scratch)
        print("| Case |", " | ".join(columns), "|")
        print("|---|" + "--:|" * len(columns))
        for case in arguments.cases:
            print("|", " | ".join(race(library, case, Path(tempfile.mkdtemp(dir=scratch)), arguments.other_tool)), "|", flush=True)


if __name__ == "__main__":
    main()
