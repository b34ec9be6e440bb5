"""The build step: each module with a .pxd beside it is compiled by Cython.

The .py file is the whole program and also runs as it is. The .pxd adds C types only.
"""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

GENERATED = "build/cython"
SHARED_RUNTIME = "lexicon._cyutility"
# Fused multiply-add rounds differently, and every machine must print the same bytes.
# Packing a record's fields into a vector, to store them, adds a tenth to the search's instructions.
FLAGS = ["-O2", "-ftree-vectorize", "-fno-tree-slp-vectorize", "-g0", "-ffp-contract=off"]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "show_performance_hints": False,
}


def _remove_stale_code() -> None:
    """Cython does not see that a module depends on one that it has cimported from a package."""
    newest = max(types.stat().st_mtime for types in Path("lexicon").rglob("*.pxd"))
    for code in Path(GENERATED, "lexicon").rglob("*.c"):
        if code.stat().st_mtime < newest:
            code.unlink()


class BuildKernels(build_ext):
    def finalize_options(self) -> None:
        os.makedirs(GENERATED, exist_ok=True)
        _remove_stale_code()
        sources = {SHARED_RUNTIME: f"{GENERATED}/_cyutility.c"}
        for types in sorted(Path("lexicon").rglob("*.pxd")):
            if types.stem != "processor":
                sources[".".join(types.with_suffix("").parts)] = str(types.with_suffix(".py"))
        self.distribution.ext_modules = cythonize(
            [Extension(name, [source], extra_compile_args=FLAGS) for name, source in sources.items()],
            build_dir=GENERATED,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED_RUNTIME,
            quiet=True,
        )
        super().finalize_options()
        self.parallel = os.cpu_count()

    def get_source_files(self) -> list[str]:
        """Generated C stays out of the sdist."""
        return []

    def run(self) -> None:
        try:
            super().run()
        except (CCompilerError, BaseError) as failure:
            # All or none: a compiled module cannot call into an interpreted one.
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            self.warn(f"the decoder will run interpreted, many times slower: {failure}")
