"""What the scripts in this folder share."""
import subprocess
import sys
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[1]


def run(folder, *command, given=None):
    """Runs a program that must succeed, and returns what it printed."""
    try:
        done = subprocess.run(command, cwd=folder, input=given, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        sys.exit(f"{command[0]} is not installed.")
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def build_library(folder):
    """Builds the simulator's side of a race, and returns its program."""
    run(REPOSITORY, "dotnet", "build", "benchmarks/TcamSim.Benchmarks", "-c", "Release", "-o", folder)
    return f"{folder}/TcamSim.Benchmarks"


def time_library(library, design, size, *environment):
    """Nanoseconds a cycle with SearchAll and with Tick."""
    return [float(time) for time in run(REPOSITORY, "env", *environment, library, "time", design, size).split()]
