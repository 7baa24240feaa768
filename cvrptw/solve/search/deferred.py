"""Compiling a helper only as part of the kernel that calls it.

Numba optimises each function together with all that it calls, and makes machine code of the lot. A helper ten calls
deep is so compiled ten times, and nine of the results never run. Here a helper stays LLVM code until the kernel links
it in. That reaches into Numba's internals, so a version that it was not tried on compiles in the ordinary, slower way.
"""

from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_TRIED_ON = {(0, 68)}


class _NothingToRun:
    """Numba's code generator, but for the one call that needs machine code."""

    def __init__(self, codegen: Any) -> None:
        self._codegen = codegen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._codegen, name)

    def set_env(self, name: str, environment: object) -> None:
        pass


class _Library(JITCodeLibrary):  # type: ignore[misc]
    @property
    def codegen(self) -> _NothingToRun:
        return _NothingToRun(self._codegen)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Deferring(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        self.state.library = _Library(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        return super().define_pipelines()


HELPER_COMPILER = _Deferring if numba.version_info.short in _TRIED_ON else Compiler
