"""The part of the build that pyproject.toml cannot express."""

import sysconfig

from setuptools import setup

# The stable ABI of 3.11 does not cover a free-threaded Python, which gets a wheel of its own.
stable_abi = {} if sysconfig.get_config_var("Py_GIL_DISABLED") else {"py_limited_api": "cp311"}

setup(
    cffi_modules=["csrc/python/build.py:ffi"],
    options={
        "bdist_wheel": stable_abi,
        # Never reuse build/: file times do not show a change of compiler, flags or NumPy.
        "build": {"force": "yes"},
    },
)
