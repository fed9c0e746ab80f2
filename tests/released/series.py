"""The benchmarks as asv lists them."""

import json

from tests.released import ROOT
from tests.support import run_python


def discover():
    """By name. In a process of its own, as each registered backend would be a parameter."""
    printed = run_python(f"""
        import json, sys
        from asv_runner.discovery import disc_benchmarks
        sys.path.insert(0, {str(ROOT / "benchmarks")!r})
        fields = ("version", "unit", "param_names", "params")
        found = disc_benchmarks({str(ROOT / "benchmarks/suite")!r})
        print(json.dumps({{b.name: {{key: getattr(b, key) for key in fields}} for b in found}}))
    """)
    return json.loads(printed)
