"""Scans each of GSL's generators, for up to 2^27 values. Usage: python3 bench/scan_catalogue.py"""

import json

from measure import built_crible, run_once

crible = built_crible()
for name in json.loads(run_once([crible, "list", "generators", "--format", "json"]).output)[
    "gsl_names"
]:
    command = [crible, "test", f"gsl:{name}", "--battery", "scan", "-n", "2^27", "--format", "json"]
    report = json.loads(run_once(command).output)
    rows = [row for row in report["results"] if row["verdict"] == "fail"]
    found = (
        min(rows, key=lambda row: float(row["p_value"]))["test"]
        if report["verdict"] == "fail"
        else "-"
    )
    print(
        f"{name:<18}{found:<18}{report['n']:>12,}{report['timings']['total_seconds']:8.2f} s",
        flush=True,
    )
