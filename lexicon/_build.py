"""The build step: each module with a .pxd beside it is compiled by Cython.

The .py file is the whole program and also runs as it is. The .pxd adds C types only.
In a checkout, `python -m lexicon._build` recompiles the modules whose source has changed.
"""

import os
import re
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

GENERATED = "build/cython"
# Where setuptools builds a wheel's files. A build in place uses it too, so that nothing is compiled twice.
COMPILED = f"build/lib.{sysconfig.get_platform()}-{sys.implementation.cache_tag}"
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


def _declarations(pxd: Path) -> set[Path]:
    """A .pxd file, and all those that it cimports, directly or not."""
    found = {pxd}
    for package, names in re.findall(r"(?m)^from (lexicon\S*) cimport (.*)", pxd.read_text()):
        # Cython's own dependency check misses the second form: a module that is cimported from a package.
        for module in [package, *(f"{package}.{name.split()[0]}" for name in names.split(","))]:
            if (other := Path(*module.split(".")).with_suffix(".pxd")).exists():
                found |= _declarations(other)
    return found


def _remove_orphans(folder: str) -> None:
    """Remove the compiled modules that have lost their .pxd. Python would import them before the .py."""
    for library in Path(folder, "lexicon").glob("*/**/*.so"):
        if not library.relative_to(folder).with_name(library.name.partition(".")[0] + ".pxd").exists():
            library.unlink()


class BuildKernels(build_ext):
    def finalize_options(self) -> None:
        os.makedirs(GENERATED, exist_ok=True)
        sources = {SHARED_RUNTIME: f"{GENERATED}/_cyutility.c"}
        for pxd in sorted(Path("lexicon").rglob("*.pxd")):
            if pxd.stem != "processor":
                code = Path(GENERATED, pxd.with_suffix(".c"))
                newest = max(file.stat().st_mtime for file in _declarations(pxd))
                if code.exists() and code.stat().st_mtime < newest:
                    code.unlink()
                sources[".".join(pxd.with_suffix("").parts)] = str(pxd.with_suffix(".py"))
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
        return []  # generated C stays out of the sdist

    def run(self) -> None:
        if self.inplace:
            self.build_lib = COMPILED
            _remove_orphans(".")
        _remove_orphans(self.build_lib)
        try:
            super().run()
        except (CCompilerError, BaseError) as failure:
            # All or none: a compiled module cannot call into an interpreted one.
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            self.warn(f"the decoder will run interpreted, many times slower: {failure}")


if __name__ == "__main__":
    command = BuildKernels(Distribution({"packages": ["lexicon"]}))
    command.inplace = True
    command.ensure_finalized()
    command.run()
