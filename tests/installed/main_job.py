"""What any installation must do. It needs only polylogs, and is run as a script."""

import os
import platform
import subprocess
import sys
import sysconfig
from importlib.metadata import version

import polylogs
from polylogs.conformance import assert_conforms

command = os.path.join(sysconfig.get_path("scripts"), "polylogs")
printed = subprocess.check_output([command, "li3", "0.5", "--backend", "c"], text=True)
assert printed == "0.5372131936080402\n", printed

assert polylogs.failed_plugins() == {}, polylogs.failed_plugins()
assert polylogs.available_backends() == ["c", "c-exact", "c-rational", "mpmath", "python"]
assert sys.float_info.min / 2 > 0, "loading the extension made subnormal numbers vanish"
assert_conforms("c")
assert_conforms("c-rational")
for backend in ("mpmath", "python"):
    assert polylogs.li3(0.5, backend=backend) == float(printed), backend
if sysconfig.get_config_var("Py_GIL_DISABLED"):
    assert not sys._is_gil_enabled(), "an import turned the GIL on"

print(
    f"polylogs works on Python {platform.python_version()}{getattr(sys, 'abiflags', '')}",
    " ".join(platform.libc_ver()),
    *(f"{name} {version(name)}" for name in ("numpy", "cffi", "mpmath", "pluggy")),
    sep=", ",
)
